{#
    Lines up the sellers' lots of each key, by account and issue, beside the buyers'. `lots` has the key, `account`,
    `issue`, `side` and `lots`. The result is a seller's row for each `buyer` that it meets, with their `paired_lots`.

    A lot belongs to the seller and the buyer whose lots end next, which spares trying every seller with every buyer.
#}
{% macro side_by_side(lots, key) %}
    with queued as (
        select
            *,
            cast(sum(lots) over (partition by {{ key | join(', ') }}, side order by account, issue nulls last) as bigint)
                as last_lot
        from {{ lots }}
        where lots > 0
    ),

    neighbours as (
        select distinct
            {{ key | join(', ') }},
            min(case when side = 'sell' then last_lot end) over from_here_on as sellers_last_lot,
            min(case when side = 'buy' then last_lot end) over from_here_on as buyers_last_lot
        from queued
        window from_here_on as (partition by {{ key | join(', ') }} order by last_lot desc)
    )

    select
        sellers.*,
        buyers.account as buyer,
        shared_lots(sellers.lots, sellers.last_lot, buyers.lots, buyers.last_lot) as paired_lots
    from neighbours
    {%- for line in ['sellers', 'buyers'] %}
    inner join queued as {{ line }}
        on neighbours.{{ line }}_last_lot = {{ line }}.last_lot
        {%- for column in key %} and neighbours.{{ column }} = {{ line }}.{{ column }}{% endfor %}
    {%- endfor %}
    where sellers.side = 'sell' and buyers.side = 'buy'
{% endmacro %}
