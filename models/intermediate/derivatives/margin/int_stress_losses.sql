{{ config(materialized='ephemeral') }}

-- What each settlement code would lose under each shock, and how much of that its money would not cover.
-- A code answers for all its accounts, so one client's gain counts against another's loss.
with codes as (
    select
        trading_day,
        settlement_code,
        money(money_amount + net_option_value) as cover
    from {{ ref('int_code_balances') }}
    where session = 'mtm'
),

held as (
    select
        positions.trading_day,
        accounts.settlement_code,
        positions.contract,
        sum(positions.pos_end) as quantity
    from {{ ref('int_positions') }} as positions
    inner join {{ ref('int_account_days') }} as accounts
        on positions.trading_day = accounts.trading_day and positions.account = accounts.account
    group by positions.trading_day, accounts.settlement_code, positions.contract
),

results as (
    select
        held.trading_day,
        held.settlement_code,
        shocked.shock,
        money(sum(times(held.quantity, shocked.gain))) as result
    from held
    inner join {{ ref('int_shocked_values') }} as shocked
        on held.trading_day = shocked.trading_day and held.contract = shocked.contract
    where held.quantity <> 0
    group by held.trading_day, held.settlement_code, shocked.shock
)

select
    results.trading_day,
    results.settlement_code,
    results.shock,
    results.result,
    codes.cover,
    money(greatest(-results.result - codes.cover, 0)) as uncovered_loss
from results
inner join codes on results.trading_day = codes.trading_day and results.settlement_code = codes.settlement_code
