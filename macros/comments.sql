{# Puts each input's declared descriptions on its staging view, where a BI tool shows them. A refresh has its own catalog. #}
{% macro comment_on_inputs(results) %}
    {% if clearing.is_a_build() and target.type == 'duckdb' and not var('clearing_resumes', false) %}
        {% for result in results if result.status == 'success' and result.node.fqn[:2] == ['clearing', 'staging'] %}
            {% for source_id in result.node.depends_on.nodes if source_id in graph.sources %}
                {{ clearing.comments_on(result.node.config.materialized, result.node.relation_name, graph.sources[source_id]) }}
            {% endfor %}
        {% endfor %}
    {% endif %}
{% endmacro %}


{% macro comments_on(kind, relation, described) %}
    comment on {{ kind }} {{ relation }} is '{{ dbt.escape_single_quotes(described.description | trim) }}';
    {% for column in described.columns.values() %}
        comment on column {{ relation }}.{{ adapter.quote(column.name) }}
        is '{{ dbt.escape_single_quotes(column.description | trim) }}';
    {% endfor %}
{% endmacro %}
