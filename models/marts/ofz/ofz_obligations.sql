with sides as (
    {% for side, own, other in [('buy', 'buyer', 'seller'), ('sell', 'seller', 'buyer')] %}
        select
            trading_day,
            stage,
            contract,
            issue,
            lots,
            '{{ side }}' as side,
            {{ own }} as account,
            {{ other }} as counterparty
        from {{ ref('int_ofz_pairs') }}
        where {{ own }} <> 'MARKET'
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
),

owed as (
    select
        *,
        {{ ahead('lots', 'partition by contract, stage, account order by issue, counterparty') }} as lots_ahead
    from sides
),

-- An even spread, with the odd lots in the earlier windows.
shares as (
    select
        owed.contract,
        owed.stage,
        owed.account,
        windows.trading_day as delivery_day,
        windows.order_window,
        windows.opens_at,
        windows.closes_at,
        whole_quotient(cast(sum(owed.lots) as bigint) + windows.windows_in_day - windows.order_window, windows.windows_in_day) as lots
    from owed
    inner join {{ ref('int_ofz_windows') }} as windows
        on owed.contract = windows.contract and owed.stage + 1 = windows.stage
    group by
        owed.contract, owed.stage, owed.account, windows.trading_day,
        windows.order_window, windows.opens_at, windows.closes_at, windows.windows_in_day
),

slots as (
    select *, {{ ahead('lots', 'partition by contract, stage, account order by order_window') }} as lots_ahead
    from shares
    where lots > 0
),

-- The last route named in time; failing that, the last named by the day of the report.
routes as (
    select
        routes.*,
        stages.stage,
        row_number() over (
            partition by routes.contract, routes.account, stages.stage
            order by routes.is_late asc, routes.named_at desc, routes.participant_id asc
        ) as preference
    from {{ ref('int_ofz_routes') }} as routes
    inner join {{ ref('int_ofz_stages') }} as stages
        on routes.contract = stages.contract and routes.trading_day <= stages.trading_day
)

select
    owed.trading_day,
    slots.delivery_day,
    owed.contract,
    owed.account,
    owed.side,
    owed.issue,
    owed.counterparty,
    slots.order_window,
    slots.opens_at,
    slots.closes_at,
    own_route.participant_id,
    own_route.client_code,
    other_route.participant_id as counterparty_participant_id,
    other_route.client_code as counterparty_client_code,
    {{ shared_lots('owed', 'slots') }} as lots,
    {{ shared_lots('owed', 'slots') }} * deliveries.bonds_per_lot as bonds,
    prices.price_pct
from owed
inner join slots
    on
        owed.contract = slots.contract
        and owed.stage = slots.stage
        and owed.account = slots.account
        and {{ side_by_side('owed', 'slots') }}
inner join {{ ref('int_ofz_deliveries') }} as deliveries on owed.contract = deliveries.contract
inner join {{ ref('delivery_prices') }} as prices on owed.contract = prices.contract and owed.issue = prices.issue
{% for route, party in [('own_route', 'account'), ('other_route', 'counterparty')] %}
    left join routes as {{ route }}
        on
            owed.contract = {{ route }}.contract
            and owed.stage = {{ route }}.stage
            and owed.{{ party }} = {{ route }}.account
            and {{ route }}.preference = 1
{% endfor %}
