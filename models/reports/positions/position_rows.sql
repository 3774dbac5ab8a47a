{{ config(materialized='ephemeral') }}

with performed as (
    select
        trading_day,
        account,
        contract,
        -sum(case when reason not in ('lapse', 'transfer') and contract = origin_contract then quantity end)
            as pos_exec,
        -sum(case when reason = 'lapse' then quantity end) as pos_endcir,
        cast(sum(exchange_fee + clearing_fee) as decimal(18, 2)) as exercise_fee,
        cast(-sum(exit_payment) as decimal(18, 2)) as exit_payment
    from {{ ref('technical_trades') }}
    group by trading_day, account, contract
),

negotiated_sides as (
    select trading_day, buyer as account, contract, buyer_exchange_fee + buyer_clearing_fee as fee
    from {{ ref('cleared_trades') }}
    where taker = 'negotiated'
    union all
    select trading_day, seller as account, contract, seller_exchange_fee + seller_clearing_fee as fee
    from {{ ref('cleared_trades') }}
    where taker = 'negotiated'
),

negotiated as (
    select trading_day, account, contract, cast(sum(fee) as decimal(18, 2)) as fee
    from negotiated_sides
    group by trading_day, account, contract
),

-- A day closed before `contract_margins` existed has only the rate given.
rates as (
    select
        contracts.trading_day,
        contracts.contract,
        coalesce(margins.long_margin, case when contracts.kind <> 'premium_option' then contracts.initial_margin end)
            as long_margin,
        coalesce(margins.short_margin, contracts.initial_margin) as short_margin
    from {{ ref('contract_days') }} as contracts
    left join {{ ref('contract_margins') }} as margins
        on contracts.trading_day = margins.trading_day and contracts.contract = margins.contract
),

clients as {{ not_materialized() }} (
    select
        held.trading_day, held.account, held.contract, held.pos_beg, held.pos_end,
        cast(coalesce(performed.pos_exec, 0) as bigint) as pos_exec,
        cast(coalesce(performed.pos_endcir, 0) as bigint) as pos_endcir,
        held.vm, held.carried_vm, held.funding, held.carried_funding, held.premium,
        held.exchange_fee, held.clearing_fee,
        cast(coalesce(
            abs(held.pos_end) * case when held.pos_end > 0 then rates.long_margin else rates.short_margin end, 0
        ) as decimal(18, 2)) as initial_margin,
        coalesce(performed.exercise_fee, 0) as exercise_fee,
        coalesce(negotiated.fee, 0) as negotiated_fee,
        coalesce(performed.exit_payment, 0) as exit_payment,
        0 as penalty
    from {{ ref('positions') }} as held
    left join rates on held.trading_day = rates.trading_day and held.contract = rates.contract
    left join performed
        on
            held.trading_day = performed.trading_day
            and held.account = performed.account
            and held.contract = performed.contract
    left join negotiated
        on
            held.trading_day = negotiated.trading_day
            and held.account = negotiated.account
            and held.contract = negotiated.contract
    union all
    -- Bond delivery is fined on the days after the position has closed.
    select
        trading_day, account, reference as contract, 0 as pos_beg, 0 as pos_end, 0 as pos_exec,
        0 as pos_endcir, 0 as vm, 0 as carried_vm, 0 as funding, 0 as carried_funding, 0 as premium,
        0 as exchange_fee, 0 as clearing_fee, 0 as initial_margin,
        0 as exercise_fee, 0 as negotiated_fee, 0 as exit_payment, cast(-sum(amount) as decimal(18, 2)) as penalty
    from {{ ref('journal') }}
    where market = 'ofz' and ledger = 'charges' and account not in ('MARKET', 'CLEARING_HOUSE', 'EXTERNAL')
    group by trading_day, account, reference
),

firms as (
    select
        clients.trading_day,
        rpad(left(clients.account, levels.width), 7, '0') as account,
        clients.contract,
        cast(sum(clients.pos_beg) as bigint) as pos_beg,
        cast(sum(clients.pos_end) as bigint) as pos_end,
        cast(sum(clients.pos_exec) as bigint) as pos_exec,
        cast(sum(clients.pos_endcir) as bigint) as pos_endcir,
        cast(sum(clients.vm) as decimal(18, 2)) as vm,
        cast(sum(clients.carried_vm) as decimal(18, 2)) as carried_vm,
        cast(sum(clients.funding) as decimal(18, 2)) as funding,
        cast(sum(clients.carried_funding) as decimal(18, 2)) as carried_funding,
        cast(sum(clients.premium) as decimal(18, 2)) as premium,
        cast(sum(clients.exchange_fee) as decimal(18, 2)) as exchange_fee,
        cast(sum(clients.clearing_fee) as decimal(18, 2)) as clearing_fee,
        cast(sum(clients.initial_margin) as decimal(18, 2)) as initial_margin,
        cast(sum(clients.exercise_fee) as decimal(18, 2)) as exercise_fee,
        cast(sum(clients.negotiated_fee) as decimal(18, 2)) as negotiated_fee,
        cast(sum(clients.exit_payment) as decimal(18, 2)) as exit_payment,
        cast(sum(clients.penalty) as decimal(18, 2)) as penalty,
        levels.level
    from clients
    cross join {{ report_levels() }} as levels
    where levels.level <> 'CL'
    group by clients.trading_day, rpad(left(clients.account, levels.width), 7, '0'), clients.contract, levels.level
),

coded as (
    select *, 'CL' as level from clients
    union all
    select * from firms
)

select
    coded.*,
    contracts.kind in ('margined_option', 'premium_option') as is_option
from coded
inner join {{ ref('contracts') }} as contracts on coded.contract = contracts.contract
