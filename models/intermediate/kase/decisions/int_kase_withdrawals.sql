-- Each withdrawal instruction with its verdict, and the figures by which it was judged when it was sent.
select
    steps.trading_day,
    steps.instruction_id,
    steps.decided_at as sent_at,
    steps.account,
    decisions.asset,
    steps.requested,
    decisions.available,
    decisions.single_limit as single_limit_before,
    money(decisions.single_limit - decisions.limit_used) as single_limit_after,
    case when decisions.reason = 'within_limits' then 'accepted' else 'rejected' end as verdict,
    decisions.reason,
    case decisions.reason
        when 'within_limits' then 'Within the position and the Single Limit.'
        when 'outside_hours' then 'Sent outside the hours in which money can be withdrawn.'
        when 'over_planned' then 'More than the Planned position less the block.'
        when 'over_incoming' then 'More than the Incoming position.'
        when 'over_single_limit' then 'The Single Limit would be negative afterwards.'
    end as explanation,
    decisions.amount
from {{ ref('int_kase_decisions') }} as decisions
inner join {{ ref('int_kase_steps') }} as steps on decisions.account = steps.account and decisions.step = steps.step
where decisions.event = 'withdrawal_instruction'
