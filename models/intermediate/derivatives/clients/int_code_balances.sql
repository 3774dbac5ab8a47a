{{ config(materialized='ephemeral') }}

-- A settlement code opens with what it closed with. The cash of an account that joins or leaves it is a movement,
-- so a code that loses its last account still has that day's row.
with moved as (
    select moves.trading_day, sessions.session, moves.settlement_code as code, money(sum(moves.cash)) as cash
    from {{ ref('int_code_moves') }} as moves
    inner join {{ ref('int_days') }} as days on moves.trading_day = days.trading_day
    cross join (values ('settlement'), ('mtm')) as sessions (session)
    where case when sessions.session = 'mtm' then days.is_cleared else days.is_past_settlement end
    group by moves.trading_day, sessions.session, moves.settlement_code
),

codes as (
    select * from {{ ref('int_group_balances') }}
    where level = 'settlement_code'
)

select
    coalesce(codes.trading_day, moved.trading_day) as trading_day,
    coalesce(codes.session, moved.session) as session,
    coalesce(codes.code, moved.code) as settlement_code,
    money(coalesce(codes.amount_beg, 0) - coalesce(moved.cash, 0)) as amount_beg,
    money(coalesce(codes.in_out_netto, 0) + coalesce(moved.cash, 0)) as in_out_netto,
    coalesce(codes.vm, 0) as vm,
    coalesce(codes.premium, 0) as premium,
    coalesce(codes.charges, 0) as charges,
    coalesce(codes.amount_end, 0) as amount_end,
    coalesce(codes.vm_mtm, 0) as vm_mtm,
    coalesce(codes.premium_mtm, 0) as premium_mtm,
    coalesce(codes.charges_mtm, 0) as charges_mtm,
    coalesce(codes.collateral, 0) as collateral,
    coalesce(codes.net_option_value, 0) as net_option_value,
    coalesce(codes.money_amount, 0) as money_amount,
    coalesce(codes.initial_margin, 0) as initial_margin,
    coalesce(codes.money_free, 0) as money_free,
    coalesce(codes.max_withdrawal, 0) as max_withdrawal
from codes
full join moved on codes.trading_day = moved.trading_day and codes.session = moved.session and codes.code = moved.code
