-- A trade is booked when it is made. Settlements and surcharges are booked once the day is whole.
with closes as (
    select trading_day, closes_at from {{ ref('int_fx_run_days') }}
    where is_whole
),

trades as (
    select
        trading_day,
        concat('trade ', trade_id, ' leg ', leg) as entry,
        case when side = 'buy' then 'purchase' else 'sale' end as event,
        settlement_code as account,
        'obligations' as ledger,
        asset,
        amount,
        traded_at as booked_at,
        trade_id as reference
    from {{ ref('int_fx_postings') }}
),

ledgers as (
    select
        'obligations' as ledger,
        -1 as direction
    union all
    select
        'settled' as ledger,
        1 as direction
),

settlements as (
    select
        due.trading_day,
        concat('settlement of ', due.value_date) as entry,
        'settlement' as event,
        due.settlement_code as account,
        ledgers.ledger,
        due.asset,
        times(ledgers.direction, due.amount_end) as amount,
        coalesce(due.early_settlement_at, closes.closes_at) as booked_at,
        cast(null as string) as reference
    from {{ ref('int_fx_obligations') }} as due
    inner join closes on due.trading_day = closes.trading_day
    cross join ledgers
    where due.status = 'due' and due.amount_end <> 0
),

parties as (
    select true as is_payer
    union all
    select false as is_payer
),

surcharges as (
    select
        charged.trading_day,
        concat('surcharge ', charged.account) as entry,
        'surcharge' as event,
        case when parties.is_payer then accounts.settlement_code else 'CLEARING_HOUSE' end as account,
        'surcharges' as ledger,
        'RUB' as asset,
        money(case when parties.is_payer then -charged.amount else charged.amount end) as amount,
        closes.closes_at as booked_at,
        charged.account as reference
    from {{ ref('stg_fx_surcharges') }} as charged
    inner join {{ ref('int_fx_accounts') }} as accounts
        on charged.trading_day = accounts.trading_day and charged.account = accounts.account
    inner join closes on charged.trading_day = closes.trading_day
    cross join parties
    where charged.amount <> 0
)

select * from trades
union all
select * from settlements
union all
select * from surcharges
