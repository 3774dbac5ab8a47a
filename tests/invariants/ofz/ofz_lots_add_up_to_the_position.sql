{{ attach_to('ofz_invoices') }}

-- On each day of a delivery: lots invoiced so far, failed and open make the position that expired or was brought in.
with days as (
    select
        contract,
        trading_day
    from {{ ref('int_ofz_stages') }}
    where has_closed
),

positions as (
    select
        contract,
        account,
        -quantity as lots
    from {{ ref('technical_trades') }}
    where reason = 'delivery'
    union all
    -- On an open T the future has not been closed yet.
    select
        positions.contract,
        positions.account,
        positions.pos_end as lots
    from {{ ref('int_positions') }} as positions
    inner join {{ ref('int_ofz_window') }} as run on positions.trading_day = cast(run.as_of as date)
    where positions.account <> 'MARKET'
    union all
    select
        contract,
        account,
        case when side = 'sell' then -lots else lots end as lots
    from {{ carried('ofz_futures_obligations') }}
    union all
    select
        codes.contract,
        opening.account,
        opening.lots
    from {{ ref('stg_ofz_opening_lots') }} as opening
    inner join {{ ref('int_contract_codes') }} as codes on opening.contract = codes.code
),

held as (
    select
        days.trading_day,
        positions.contract,
        positions.account,
        abs(positions.lots) as lots
    from positions
    inner join days on positions.contract = days.contract
),

accounted_for as (
    select
        days.trading_day,
        invoices.contract,
        invoices.account,
        invoices.lots
    from {{ ref('ofz_invoices') }} as invoices
    inner join days on invoices.contract = days.contract and invoices.trading_day <= days.trading_day
    union all
    select
        trading_day,
        contract,
        account,
        failed_lots + open_lots as lots
    from {{ ref('ofz_performance') }}
)

{{ gaps('held', 'accounted_for', ['trading_day', 'contract', 'account'], ['lots']) }}
