{{ config(materialized='view') }}

-- During the day an account's money is what it closed with, plus today's collateral and the cash moved so far.
-- Free money adds the result of today's expiries, the value of premium options and the premium on today's trades,
-- and takes off the margin on what is held now. Fees, funding and other price moves count only once they are booked.
with asked as (
    select
        moments.trading_day, moments.moment, moments.cutoff, moments.is_close, accounts.account,
        false as is_withdrawal
    from {{ ref('int_account_closes') }} as accounts
    inner join {{ ref('int_limit_moments') }} as moments on accounts.trading_day = moments.trading_day
    union all
    select distinct
        trading_day, booked_at as moment, booked_at as cutoff, false as is_close, account, true as is_withdrawal
    from {{ ref('int_cash_events') }}
    where event = 'cash_movement' and amount < 0
),

events as (
    select trading_day, account, booked_at, amount, 0 as released_margin from {{ ref('int_cash_events') }}
    where ledger = 'cash'
    union all
    select trading_day, account, counts_from as booked_at, cash as amount, 0 as released_margin
    from {{ ref('int_overrun_events') }}
    {% if 'ofz' in markets() %}
        union all
        select trading_day, account, released_at as booked_at, 0 as amount, amount as released_margin
        from {{ ref('int_ofz_released_margin') }}
    {% endif %}
),

moved as (
    select
        asked.moment,
        asked.account,
        asked.is_withdrawal,
        money(sum(events.amount)) as amount,
        money(sum(events.released_margin)) as released_margin
    from asked
    inner join events on asked.trading_day = events.trading_day and asked.account = events.account
    where events.booked_at <= asked.cutoff
    group by asked.moment, asked.account, asked.is_withdrawal
),

parts as (
    select
        asked.trading_day,
        asked.moment,
        asked.account,
        asked.is_withdrawal,
        today.settlement_code,
        today.collateral,
        asked.cutoff < days.settlement_session_at as is_before_settlement,
        days.is_settlement_day,
        coalesce(yesterday.amount_end, 0) + coalesce(moved.amount, 0) as own_cash,
        coalesce(yesterday.vm_unpaid + yesterday.premium_unpaid + yesterday.charges_unpaid, 0) as carried_registers,
        coalesce(exposures.vm_reserve, 0) as vm_reserve,
        coalesce(exposures.net_option_value, 0) as net_option_value,
        coalesce(exposures.unbooked_premium, 0) as unbooked_premium,
        money(case
            when asked.is_close then today.initial_margin
            else greatest(
                0,
                coalesce(margins.initial_margin, 0) + coalesce(gaps.margin_gap, 0)
                + coalesce(yesterday.delivery_margin, 0) - coalesce(moved.released_margin, 0)
            )
        end) as initial_margin,
        case when not asked.is_withdrawal then coalesce(closing.closing_result, 0) end as rmt_vm
    from asked
    inner join {{ ref('int_days') }} as days on asked.trading_day = days.trading_day
    inner join {{ ref('int_account_closes') }} as today
        on asked.trading_day = today.trading_day and asked.account = today.account
    left join {{ ref('int_account_closes') }} as yesterday
        on days.previous_trading_day = yesterday.trading_day and asked.account = yesterday.account
    left join moved
        on asked.moment = moved.moment and asked.account = moved.account and asked.is_withdrawal = moved.is_withdrawal
    left join {{ ref('int_limit_exposures') }} as exposures
        on asked.moment = exposures.moment and asked.account = exposures.account
    left join {{ ref('int_closing_results') }} as closing
        on asked.moment = closing.moment and asked.account = closing.account
    left join {{ ref('int_account_margins') }} as margins
        on asked.moment = margins.moment and asked.account = margins.account
    left join {{ ref('int_standing_margin_gaps') }} as gaps
        on asked.trading_day = gaps.trading_day and asked.account = gaps.code and gaps.level = 'account'
),

-- The settlement session turns the registers into cash, which leaves the money as it was.
funded as (
    select
        *,
        money(own_cash + carried_registers + collateral) as money_amount,
        money(case when is_settlement_day and not is_before_settlement then 0 else carried_registers end) as registers
    from parts
)

select
    *,
    money(money_amount - collateral - registers) as cash,
    money(money_amount + vm_reserve + net_option_value + unbooked_premium - initial_margin) as money_free
from funded
