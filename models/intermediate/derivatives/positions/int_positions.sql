-- An account's day in one contract: the sum of its legs.
-- Grouping by account and contract is the dearest step of a night, so this one pass serves the limits too.
with totals as (
    select
        legs.trading_day,
        legs.account,
        legs.contract,
        cast(sum(legs.carried_quantity) as bigint) as pos_beg,
        cast(sum(case when legs.counts_from <= days.day_fixing_at then legs.quantity else 0 end) as bigint)
            as pos_at_day_fixing,
        cast(sum(case when legs.counts_from <= days.evening_fixing_at then legs.quantity else 0 end) as bigint)
            as pos_at_evening_fixing,
        cast(sum(case when legs.counts_from <= days.settlement_session_at then legs.quantity else 0 end) as bigint)
            as pos_at_settlement_session,
        cast(sum(legs.quantity) as bigint) as pos_end,
        money(coalesce(sum(legs.vm), 0)) as vm,
        money(coalesce(sum(legs.funding), 0)) as funding,
        money(coalesce(sum(legs.premium), 0)) as premium,
        money(coalesce(sum(legs.exchange_fee), 0)) as exchange_fee,
        money(coalesce(sum(legs.clearing_fee), 0)) as clearing_fee
    from {{ ref('int_position_legs') }} as legs
    inner join {{ ref('int_days') }} as days on legs.trading_day = days.trading_day
    group by legs.trading_day, legs.account, legs.contract
),

carried as (
    select
        earned.*,
        contracts.dividend_per_contract
    from {{ ref('int_contract_days') }} as contracts
    inner join {{ ref('int_variation_margin') }} as earned
        on
            contracts.trading_day = earned.trading_day
            and contracts.contract = earned.contract
            and contracts.carried_price = earned.entry_price
)

select
    totals.*,
    times(totals.pos_beg, coalesce(carried.vm, 0)) as carried_vm,
    times(totals.pos_beg, coalesce(carried.funding, 0)) as carried_funding,
    times(totals.pos_beg, coalesce(carried.dividend_per_contract, 0)) as dividend
from totals
left join carried on totals.trading_day = carried.trading_day and totals.contract = carried.contract
-- A dozen later steps add up by account, and each is several times faster when an account's rows lie together.
order by totals.trading_day, totals.account
