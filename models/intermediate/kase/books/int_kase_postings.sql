-- All flows: those that need no decision, and the legs of paid instructions and carry-over repos.
select event, reference, account, asset, amount, made_at, due_day, pool, booked_at
from {{ ref('int_kase_flows') }}
union all
select
    decisions.event,
    coalesce(steps.instruction_id, repos.repo_id) as reference,
    decisions.account,
    decisions.asset,
    decisions.amount,
    decisions.made_at,
    decisions.due_day,
    case
        when decisions.event = 'carry_over_opening' then steps.session
        when steps.session is not null then 'first'
    end as pool,
    decisions.booked_at
from {{ ref('int_kase_decisions') }} as decisions
inner join {{ ref('int_kase_steps') }} as steps on decisions.account = steps.account and decisions.step = steps.step
left join {{ ref('int_kase_carry_overs') }} as repos
    on
        decisions.account = repos.account
        and decisions.decided_asset = repos.asset
        and steps.session = repos.session
        and steps.trading_day = repos.trading_day
where decisions.event is not null
