{# Rows of whole quantities standing in a queue, which is the body of a window: `partition by ... order by ...`. #}

{# The total of the rows before this one. #}
{% macro ahead(quantity, queue) -%}
    {{ whole('coalesce(sum(' ~ quantity ~ ') over (' ~ queue ~ ' rows between unbounded preceding and 1 preceding), 0)') }}
{%- endmacro %}


{# How much of this row a supply covers once the rows before it have been served. #}
{% macro served(quantity, supply, queue) -%}
    {{ whole('least(' ~ quantity ~ ', greatest(' ~ supply ~ ' - ' ~ ahead(quantity, queue) ~ ', 0))') }}
{%- endmacro %}


{# The lots that two rows, each with `lots_ahead` and `lots`, have in common when their queues are laid side by side. #}
{% macro shared_lots(a, b) -%}
    (least({{ a }}.lots_ahead + {{ a }}.lots, {{ b }}.lots_ahead + {{ b }}.lots) - greatest({{ a }}.lots_ahead, {{ b }}.lots_ahead))
{%- endmacro %}


{# A join condition: the two rows have lots in common. #}
{% macro side_by_side(a, b) -%}
    ({{ a }}.lots_ahead < {{ b }}.lots_ahead + {{ b }}.lots and {{ b }}.lots_ahead < {{ a }}.lots_ahead + {{ a }}.lots)
{%- endmacro %}
