-- An account's day in one contract: the sum of its legs.
with totals as (
    -- This is the dearest step of a night, so it serves the limits too. A join here would end DuckDB's 64-bit sums.
    select
        trading_day,
        account,
        contract,
        cast(sum(carried_quantity) as bigint) as pos_beg,
        cast(sum(case when is_by_day_fixing then quantity else 0 end) as bigint) as pos_at_day_fixing,
        cast(sum(case when is_by_evening_fixing then quantity else 0 end) as bigint) as pos_at_evening_fixing,
        cast(sum(case when is_by_settlement_session then quantity else 0 end) as bigint) as pos_at_settlement_session,
        cast(sum(quantity) as bigint) as pos_end,
        money(coalesce(sum(vm), 0)) as vm,
        money(coalesce(sum(funding), 0)) as funding,
        money(coalesce(sum(premium), 0)) as premium,
        money(coalesce(sum(exchange_fee), 0)) as exchange_fee,
        money(coalesce(sum(clearing_fee), 0)) as clearing_fee
    from {{ ref('int_position_legs') }}
    where not is_overrun
    group by trading_day, account, contract
    -- A dozen later steps add up by account, and each is faster when an account's rows lie together.
    order by trading_day, account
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
