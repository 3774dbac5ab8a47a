{#
    An instruction is paid in full if it is in hours, within Planned less the block, for securities within Incoming,
    and leaves the Single Limit at zero or more. Otherwise it is rejected. A limit that lacks a price is null, and a
    run whose verdict needs it is refused.

    `positions` has what each account holds at its next decision. The result is a leg of int_kase_decisions.
#}
{% macro withdrawal(positions) %}
with limits as (
    select
        *,
        money(coalesce(
            published_limit - sum(used_since_published) over (partition by account),
            case
                when bool_and(price is not null or all_dates = 0) over (partition by account)
                    then sum(kase_limit_value(all_dates, price, risk_rate_pct)) over (partition by account)
            end
        )) as single_limit,
        kase_limit_value(all_dates, price, risk_rate_pct)
        - kase_limit_value(all_dates - requested, price, risk_rate_pct) as limit_needed
    from {{ positions }}
),

verdicts as (
    select
        *,
        case
            when asset = 'KZT' and not is_in_hours then 'outside_hours'
            when requested > planned_less_block then 'over_planned'
            when asset <> 'KZT' and requested > incoming then 'over_incoming'
            when limit_needed > single_limit then 'over_single_limit'
            else 'within_limits'
        end as reason
    from limits
    where asset = requested_asset
)

select
    account, step, 'withdrawal_instruction' as event, asset as decided_asset, asset,
    money(case when reason = 'within_limits' then -requested else 0 end) as amount,
    decided_at as made_at, trading_day as due_day, decided_at as booked_at,
    money(case when reason = 'within_limits' then limit_needed else 0 end) as limit_used,
    reason,
    money(greatest(least(planned_less_block, case when asset <> 'KZT' then incoming end), 0)) as available,
    single_limit
from verdicts
{% endmacro %}
