{# An invariant that reads several models names the one that it is about. Dagster shows it as a check of that model. #}
{% macro attach_to(model_name) %}
    {{- config(meta={'dagster': {'ref': {'package': 'clearing', 'name': model_name}}}) -}}
{% endmacro %}
