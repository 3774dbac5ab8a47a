{{ config(materialized='ephemeral') }}

-- An expiry is legally complete once its last margin is paid and, if there is anything to deliver, that is delivered.
with expiries as (
    select
        trading_day,
        contract,
        settle_day,
        needs_delivery
    from {{ carried('expiries') }}
    union all
    select
        trading_day,
        contract,
        settle_day,
        needs_delivery
    from {{ ref('int_expiries') }}
),

confirmations as (
    select
        codes.contract,
        confirmations.delivered_on
    from {{ ref('stg_delivery_confirmations') }} as confirmations
    inner join {{ ref('int_contract_codes') }} as codes on confirmations.contract = codes.code
    {% if 'ofz' in markets() %}
        union all
        select
            contract,
            completed_on as delivered_on
        from {{ ref('int_ofz_completions') }}
    {% endif %}
),

deliveries as (
    select
        contract,
        max(delivered_on) as delivered_on
    from confirmations
    group by contract
),

paid as (
    select greatest(max(run_window.last_day), max(days.trading_day)) as through
    from {{ ref('int_derivatives_window') }} as run_window
    left join {{ ref('int_days') }} as days on days.is_past_settlement
),

statuses as (
    select
        expiries.*,
        deliveries.delivered_on,
        case
            when expiries.needs_delivery and coalesce(deliveries.delivered_on > run_window.last_day, true)
                then 'awaiting_delivery'
            when coalesce(expiries.settle_day > paid.through, true) then 'awaiting_payment'
            else 'complete'
        end as status
    from expiries
    cross join {{ ref('int_derivatives_window') }} as run_window
    cross join paid
    left join deliveries on expiries.contract = deliveries.contract and expiries.needs_delivery
)

select
    contract,
    trading_day as expired_on,
    status,
    case when status = 'complete' then greatest(settle_day, delivered_on) end as completed_on
from statuses
