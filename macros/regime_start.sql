{# The first day of the Unified Trading Session. Before it there was an intermediate clearing, which is not modelled. #}
{% macro regime_start() -%}
    date '{{ var("clearing_regime_start", "2026-03-23") }}'
{%- endmacro %}
