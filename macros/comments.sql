{# Puts each input's declared descriptions on its staging view, where a BI tool shows them. A refresh has its own catalog. #}
{% macro comment_on_inputs(results) %}
    {% if execute and target.type == 'duckdb' and not var('clearing_resumes', false) %}
        {% for result in results if result.status == 'success' and result.node.fqn[:2] == ['clearing', 'staging'] %}
            {% for source_id in result.node.depends_on.nodes if source_id in graph.sources %}
                {% set declared, view = graph.sources[source_id], result.node.relation_name %}
                {% call statement('comments', auto_begin=false) %}
                    comment on {{ result.node.config.materialized }} {{ view }}
                    is '{{ dbt.escape_single_quotes(declared.description | trim) }}';
                    {% for column in declared.columns.values() %}
                        comment on column {{ view }}.{{ adapter.quote(column.name) }}
                        is '{{ dbt.escape_single_quotes(column.description | trim) }}';
                    {% endfor %}
                {% endcall %}
            {% endfor %}
        {% endfor %}
    {% endif %}
{% endmacro %}
