{{ config(materialized='ephemeral') }}

-- A fee shows from the mark-to-market session that accrues it to the end of the day that pays it.
with accruals as (
    select trading_day, account, futures_fee, options_fee, exchange_fee, clearing_fee
    from {{ ref('int_mtm_registers') }}
    union all
    select
        trading_day,
        account,
        futures_fee_mtm as futures_fee,
        options_fee_mtm as options_fee,
        exchange_fee_mtm as exchange_fee,
        clearing_fee_mtm as clearing_fee
    from {{ carried('fee_registers') }}
    where session = 'mtm'
),

sessions as (
    select trading_day, 'settlement' as session from {{ ref('int_days') }}
    where is_past_settlement
    union all
    select trading_day, 'mtm' as session from {{ ref('int_days') }}
    where is_cleared
),

spans as (
    select
        days.trading_day as accrued_on,
        sessions.trading_day,
        sessions.session,
        sessions.trading_day = days.next_settlement_day as is_paid
    from {{ ref('int_days') }} as days
    inner join sessions on sessions.trading_day between days.trading_day and days.next_settlement_day
    where sessions.session = 'mtm' or sessions.trading_day > days.trading_day
),

totals as (
    select
        spans.trading_day,
        spans.session,
        money(sum(case when spans.is_paid then accruals.futures_fee else 0 end)) as futures_fee,
        money(sum(case when spans.is_paid then 0 else accruals.futures_fee end)) as futures_fee_mtm,
        money(sum(case when spans.is_paid then accruals.options_fee else 0 end)) as options_fee,
        money(sum(case when spans.is_paid then 0 else accruals.options_fee end)) as options_fee_mtm,
        money(sum(case when spans.is_paid then accruals.exchange_fee else 0 end)) as exchange_fee,
        money(sum(case when spans.is_paid then 0 else accruals.exchange_fee end)) as exchange_fee_mtm,
        money(sum(case when spans.is_paid then accruals.clearing_fee else 0 end)) as clearing_fee,
        money(sum(case when spans.is_paid then 0 else accruals.clearing_fee end)) as clearing_fee_mtm,
        accruals.account
    from accruals
    inner join spans on accruals.trading_day = spans.accrued_on
    group by spans.trading_day, spans.session, accruals.account
)

select
    totals.*,
    accounts.brokerage_firm,
    accounts.clearing_firm,
    accounts.settlement_code
from totals
inner join {{ ref('int_account_days') }} as accounts
    on totals.trading_day = accounts.trading_day and totals.account = accounts.account
where
    totals.futures_fee <> 0 or totals.futures_fee_mtm <> 0
    or totals.options_fee <> 0 or totals.options_fee_mtm <> 0
    or totals.exchange_fee <> 0 or totals.exchange_fee_mtm <> 0
