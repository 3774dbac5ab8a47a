with trades as (
    select
        trades.*,
        cast(trades.traded_at as date) as trading_day,
        codes.contract as basket,
        case when book.book = 'member' then 'MARKET' else 'CLEARING_HOUSE' end as outsider
    from {{ ref('stg_ofz_trades') }} as trades
    inner join {{ ref('int_contract_codes') }} as codes on trades.contract = codes.code
    cross join {{ ref('int_book') }} as book
    cross join {{ ref('int_derivatives_window') }} as run_window
    where
        trades.status is null and cast(trades.traded_at as date) <= run_window.last_day
        -- More would overflow an invoice, and is refused.
        and trades.bonds < 10000000000
),

sides as (
    {% for side, own, other in [('buy', 'buyer', 'seller'), ('sell', 'seller', 'buyer')] %}
        select
            *,
            '{{ side }}' as side,
            {{ own }} as account,
            coalesce(nullif({{ other }}, 'MARKET'), outsider) as counterparty
        from trades
        where {{ own }} <> 'MARKET'
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
)

select
    sides.trading_day,
    sides.trade_id,
    sides.traded_at,
    sides.basket as contract,
    sides.issue,
    sides.account,
    sides.side,
    sides.counterparty,
    sides.bonds,
    whole_quotient(sides.bonds, baskets.bonds_per_lot) as lots,
    sides.price_pct,
    stages.stage,
    windows.order_window,
    sides.source_file,
    sides.source_line
from sides
inner join {{ ref('int_ofz_baskets') }} as baskets on sides.basket = baskets.contract
left join {{ ref('int_ofz_stages') }} as stages
    on sides.basket = stages.contract and sides.trading_day = stages.trading_day and stages.takes_delivery
left join {{ ref('int_ofz_windows') }} as windows
    on
        sides.basket = windows.contract
        and sides.traded_at >= windows.collects_from
        and sides.traded_at < windows.ends_at
