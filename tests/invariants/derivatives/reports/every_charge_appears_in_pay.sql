{{ attach_to('pay') }}

-- Each row of charges is in pay of its settlement date under the same id and kind, and pay has no other charge.
-- What accrued before the window has no charges report here, so it is compared with the opening register instead.
with accrued as (
    select
        settl_date,
        kod,
        id_pay,
        type_pay,
        pay
    from {{ ref('charges') }}
    where account = 'CL'
    union all
    select
        days.next_settlement_day as settl_date,
        opening.account as kod,
        'earlier' as id_pay,
        0 as type_pay,
        opening.charges as pay
    from {{ ref('int_opening_balances') }} as opening
    inner join {{ ref('int_days') }} as days on days.day_role = 'opening'
),

due as (
    select accrued.*
    from accrued
    inner join {{ ref('clearing_sessions') }} as sessions on accrued.settl_date = sessions.trading_day
),

-- A charge's id opens with the day of its accrual.
payments as (
    select
        pay.*,
        left(pay.id_pay, 8) < {{ format_moment('book_start.first_day', '%Y%m%d') }} as is_earlier
    from {{ ref('pay') }} as pay
    cross join {{ ref('int_start') }} as book_start
    where pay.account = 'CL' and pay.purpose = 'charges_settlement'
),

paid as (
    select
        date as settl_date,
        kod,
        case when is_earlier then 'earlier' else id_pay end as id_pay,
        case when is_earlier then 0 else type_pay end as type_pay,
        pay
    from payments
)

{{ gaps('due', 'paid', ['settl_date', 'kod', 'id_pay', 'type_pay'], ['pay']) }}
