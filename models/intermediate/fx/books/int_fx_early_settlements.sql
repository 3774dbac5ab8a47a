-- A member's early settlement brings forward that day's nets in the assets of the instruments that it stops, under
-- each of the member's codes, to the moment when its trading ends.
with traded_assets as (
    select
        trading_day,
        instrument_group,
        base_asset as asset
    from {{ ref('int_fx_instruments') }}
    union
    select
        trading_day,
        instrument_group,
        quote_asset as asset
    from {{ ref('int_fx_instruments') }}
),

ranked as (
    select
        cutoffs.trading_day,
        accounts.settlement_code,
        traded_assets.asset,
        cutoffs.ends_at,
        cutoffs.item,
        row_number() over (
            partition by cutoffs.trading_day, accounts.settlement_code, traded_assets.asset
            order by cutoffs.ends_at, cutoffs.item, cutoffs.rule
        ) as place
    from {{ ref('int_fx_cutoffs') }} as cutoffs
    inner join {{ ref('int_fx_accounts') }} as accounts
        on cutoffs.trading_day = accounts.trading_day and cutoffs.member = accounts.member
    inner join traded_assets
        on
            cutoffs.trading_day = traded_assets.trading_day
            and covers(cutoffs.instrument_groups, traded_assets.instrument_group)
    where cutoffs.kind <> 'early_finish'
)

select trading_day, settlement_code, asset, ends_at, item from ranked
where place = 1
