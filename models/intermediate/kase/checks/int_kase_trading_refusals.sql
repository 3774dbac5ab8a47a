{% set too_large = ('The quantity or the price is too large to be real.', 'Correct the quantity or the price.') %}

with trades as (
    select
        given.*,
        calendar.is_trading,
        trades.due_day,
        trades.closing_day as closing_trading_day,
        coalesce(trades.closing_day, trades.due_day) < span.first_date as is_before_opening
    from {{ ref('stg_kase_trades') }} as given
    inner join {{ ref('int_kase_trades') }} as trades on given.trade_id = trades.trade_id
    inner join {{ ref('int_kase_calendar') }} as calendar on cast(given.traded_at as date) = calendar.calendar_date
    cross join {{ ref('int_kase_span') }} as span
),

reports as (
    select
        reports.*,
        given.traded_at,
        trades.needs_reports
    from {{ ref('stg_kase_execution_reports') }} as reports
    left join {{ ref('stg_kase_trades') }} as given on reports.trade_id = given.trade_id
    left join {{ ref('int_kase_trades') }} as trades on reports.trade_id = trades.trade_id
),

fills as (
    select
        fills.*,
        fills.order_id as buy_order,
        fills.order_id as sell_order,
        coalesce(
            fills.account = orders.account and fills.side = orders.side and fills.security = orders.security, false
        ) as matches_order,
        fills.traded_at < orders.placed_at or fills.traded_at > orders.ended_at as is_outside_lifetime,
        sum(fills.quantity) over (partition by fills.order_id order by fills.traded_at) > orders.quantity as overfills
    from {{ ref('int_kase_fills') }} as fills
    left join {{ ref('stg_kase_orders') }} as orders on fills.order_id = orders.order_id
)

{{ kase_refusals('kase_trades', 'trades', 'trade_id', [
    ('traded_at', 'not is_trading', 'KASE is closed on that day.', 'Correct the date, or open the day in kase_calendar.'),
    ('traded_at', 'is_before_opening', 'The trade fell due on or before the day of the opening balances.',
        'Remove it, or open the books earlier.'),
    ('buyer', 'buyer is null and seller is null', 'The trade has neither buyer nor seller.', 'Name your account.'),
    ('security', "security = 'KZT'", 'KZT is money.', 'Name the security.'),
    ('mode', "mode = 'self_settlement' and settle_code not in ('T0', 'Y0')",
        'A self-settlement trade settles with the central counterparty on its own day.', 'Give it code Y0 or T0.'),
    ('closing_amount', 'closing_day is not null and closing_amount is null',
        'A repo needs the amount of its closing leg.', 'Give it, or clear closing_day.'),
    ('closing_day', 'closing_day is null and closing_amount is not null',
        'A repo needs the day of its closing leg.', 'Give it, or clear closing_amount.'),
    ('closing_day', 'closing_trading_day <= due_day',
        'A repo must close after the day on which it opens.', 'Correct the day.'),
    ('closing_day', "closing_day is not null and settle_code in ('Z0', 'B0')",
        'Only repos with the central counterparty close by themselves.', 'Give each gross leg as a trade of its own.'),
]) }}
union all
{{ kase_refusals('kase_trades', ref('stg_kase_trades'), 'trade_id', [
    ('quantity', 'status is null and ' ~ is_too_large('quantity', 'price')) + too_large,
]) }}
union all
{{ kase_refusals('kase_execution_reports', 'reports', "trade_id || ', ' || side", [
    ('trade_id', 'traded_at is null', 'The trade is not in kase_trades.', 'Deliver the trade, or correct the id.'),
    ('trade_id', 'not needs_reports', 'Only Z0, B0 and direct T0 trades take an execution report.',
        'Remove the report, or correct the trade.'),
    ('posted_at', 'posted_at < traded_at', 'The report is earlier than its trade.', 'Correct the time.'),
]) }}
union all
{{ kase_refusals('kase_orders', ref('stg_kase_orders'), 'order_id', [
    ('quantity', is_too_large('quantity', 'price')) + too_large,
    ('ended_at', 'ended_at < placed_at', 'The order ends before it is placed.', 'Correct the time.'),
    ('security', "security = 'KZT'", 'KZT is money.', 'Name the security.'),
]) }}
{% for side in ['buy', 'sell'] %}
    {% set on_side = "side = '" ~ side ~ "' and " %}
    union all
    {{ kase_refusals('kase_trades', 'fills', 'trade_id', [
        (side ~ '_order', on_side ~ 'not matches_order',
            'No order in kase_orders has this id with the same account, side and security.', 'Correct the id, or clear it.'),
        (side ~ '_order', on_side ~ 'is_outside_lifetime',
            'The order was not open when the trade was made.', 'Correct the times.'),
        (side ~ '_order', on_side ~ 'overfills',
            'The trades on this order exceed its quantity.', 'Correct the quantities.'),
    ]) }}
{% endfor %}
