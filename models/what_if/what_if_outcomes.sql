-- Each figure after is the published one plus what the what-if changes. So a published margin stays the starting
-- point, and moves by as much as our estimate does. Only a settlement code is called.
with marked as (
    select
        positions.account,
        sum(times(positions.pos_end, marks.gain_from_move) + times(positions.was_held, marks.gain_from_input)) as result
    from {{ ref('what_if_positions') }} as positions
    inner join {{ ref('what_if_marks') }} as marks on positions.contract = marks.contract
    group by positions.account
),

-- The small book's balances hold only what the new trades and cash bring, fees included.
added as (
    select
        account,
        settlement_code,
        in_out_netto as cash,
        money_amount + net_option_value - in_out_netto as result
    from {{ ref('balances') }}
    where session = 'mtm'
),

accounts as (
    select
        coalesce(closed.account, added.account) as account,
        coalesce(closed.settlement_code, added.settlement_code) as settlement_code,
        coalesce(added.result, 0) as added_result,
        coalesce(added.cash, 0) as cash,
        coalesce(closed.initial_margin, 0) as margin_before,
        coalesce(closed.delivery_margin, 0) as delivery_margin,
        coalesce(closed.money_free, 0) as free_before
    from {{ source('close', 'close_balances') }} as closed
    full join added on closed.account = added.account
),

account_changes as (
    select
        accounts.*,
        accounts.added_result + coalesce(marked.result, 0) as result,
        greatest(
            coalesce(margins.initial_margin, 0) + accounts.delivery_margin
            - coalesce(gaps.estimated_margin, accounts.margin_before),
            -accounts.margin_before
        ) as margin_change
    from accounts
    left join marked on accounts.account = marked.account
    left join {{ ref('int_account_margins') }} as margins
        on accounts.account = margins.account and margins.moment is null
    left join {{ source('close', 'close_gaps') }} as gaps on accounts.account = gaps.code
),

levels as (
    select
        'settlement_code' as level,
        changes.settlement_code as code,
        changes.settlement_code,
        sum(changes.result) as result,
        sum(changes.cash) as cash,
        coalesce(codes.initial_margin, 0) as margin_before,
        coalesce(codes.money_free, 0) as free_before,
        greatest(sum(changes.margin_change), -coalesce(codes.initial_margin, 0)) as margin_change
    from account_changes as changes
    left join {{ source('close', 'close_codes') }} as codes on changes.settlement_code = codes.settlement_code
    group by changes.settlement_code, codes.initial_margin, codes.money_free
    union all
    select 'account' as level, account as code, settlement_code, result, cash, margin_before, free_before, margin_change
    from account_changes
),

outcomes as (
    select
        level,
        code,
        settlement_code,
        money(result) as result,
        money(cash) as cash,
        money(margin_before) as margin_before,
        money(margin_before + margin_change) as margin_after,
        money(free_before) as free_before,
        money(free_before + result + cash - margin_change) as free_after
    from levels
)

select
    *,
    case when level = 'settlement_code' then money(greatest(-free_before, 0)) end as call_before,
    case when level = 'settlement_code' then money(greatest(-free_after, 0)) end as call_after
from outcomes
