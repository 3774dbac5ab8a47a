-- Each figure after is the published one plus what the what-if changes. So a published margin stays the starting
-- point, and moves by as much as our estimate does.
with marked as (
    select account, sum(times(pos_end, gain_from_move) + times(was_held, gain_from_input)) as result
    from intermediate.int_positions
    inner join main.marks using (contract)
    group by account
),

-- The small book's balances hold only what the new trades and cash bring, fees included.
added as (
    select account, settlement_code, in_out_netto as cash, money_amount + net_option_value - in_out_netto as result
    from marts.balances
    where session = 'mtm'
),

accounts as (
    select
        account,
        coalesce(closed.settlement_code, added.settlement_code) as settlement_code,
        coalesce(marked.result, 0) + coalesce(added.result, 0) as result,
        coalesce(added.cash, 0) as cash,
        coalesce(closed.initial_margin, 0) as margin_before,
        coalesce(closed.money_free, 0) as free_before,
        coalesce(margins.initial_margin, 0) + coalesce(closed.delivery_margin, 0)
        - coalesce(gaps.estimated_margin, closed.initial_margin, 0) as estimate_change
    from carried.close_balances as closed
    full join added using (account)
    left join marked using (account)
    left join (from intermediate.int_account_margins where moment is null) as margins using (account)
    left join (select code as account, estimated_margin from carried.close_gaps) as gaps using (account)
),

changes as (
    select *, greatest(estimate_change, -margin_before) as margin_change from accounts
),

levels as (
    select
        'settlement_code' as level,
        settlement_code as code,
        settlement_code,
        sum(changes.result) as result,
        sum(changes.cash) as cash,
        coalesce(any_value(codes.initial_margin), 0) as margin_before,
        coalesce(any_value(codes.money_free), 0) as free_before,
        greatest(sum(changes.margin_change), -coalesce(any_value(codes.initial_margin), 0)) as margin_change
    from changes
    left join carried.close_codes as codes using (settlement_code)
    group by settlement_code
    union all
    select 'account', account, settlement_code, result, cash, margin_before, free_before, margin_change
    from changes
)

select
    level,
    code,
    settlement_code,
    money(result) as result,
    money(cash) as cash,
    money(margin_before) as margin_before,
    money(margin_before + margin_change) as margin_after,
    money(free_before) as free_before,
    money(free_before + result + cash - margin_change) as free_after,
    case when level = 'settlement_code' then money(greatest(-free_before, 0)) end as call_before,
    case when level = 'settlement_code' then money(greatest(-free_after, 0)) end as call_after
from levels
order by level desc, free_after, code
