with trades as (
    select * from {{ ref('int_kase_trades') }}
    where made_at is not null
),

-- The buyer of each exchange pays the money and receives the securities.
exchanges as (
    select
        event,
        trade_id as reference,
        buyer,
        seller,
        security,
        quantity,
        amount,
        made_at,
        due_day,
        pool,
        booked_at
    from trades
    union all
    select
        'repo_closing' as event,
        trade_id as reference,
        seller as buyer,
        buyer as seller,
        security,
        quantity,
        closing_amount as amount,
        made_at,
        closing_day as due_day,
        'first' as pool,
        closing_booked_at as booked_at
    from trades
    where closing_day > due_day and closing_amount is not null and booked_at is not null
    union all
    select
        'income_transfer' as event,
        transfers.transfer_id as reference,
        transfers.payer as buyer,
        transfers.receiver as seller,
        cast(null as string) as security,
        cast(0 as bigint) as quantity,
        transfers.amount,
        days.opens_at as made_at,
        days.trading_day as due_day,
        'first' as pool,
        days.first_end as booked_at
    from {{ ref('stg_kase_income_transfers') }} as transfers
    inner join {{ ref('int_kase_calendar') }} as calendar on transfers.trading_day = calendar.calendar_date
    inner join {{ ref('int_kase_days') }} as days on calendar.trading_day = days.trading_day
),

directions as (
    select 1 as direction
    union all
    select -1 as direction
),

sides as (
    select
        exchanges.*,
        directions.direction,
        coalesce(case when directions.direction = 1 then exchanges.buyer else exchanges.seller end, 'MARKET') as account
    from exchanges
    cross join directions
    where exchanges.due_day >= (select min(days.trading_day) from {{ ref('int_kase_days') }} as days)
)

select
    event,
    reference,
    account,
    'KZT' as asset,
    money(-direction * amount) as amount,
    made_at,
    due_day,
    pool,
    booked_at
from sides
union all
select
    sides.event,
    sides.reference,
    coalesce(accounts.securities_account, sides.account) as account,
    sides.security as asset,
    money(sides.direction * sides.quantity) as amount,
    sides.made_at,
    sides.due_day,
    sides.pool,
    sides.booked_at
from sides
left join {{ ref('stg_kase_accounts') }} as accounts on sides.account = accounts.account
where sides.security is not null
