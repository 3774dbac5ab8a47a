{#
    A whole model whose rows depend on earlier rows, such as an exercise on what the last one left.
    `first_round` is a query. The call's body is a query over `previous_round`, giving the next round in
    the same columns and types. The result is every round, up to the first that is empty.

        {% call(previous_round) rounds('select ... from ' ~ ref('start')) %} ... {% endcall %}

    The body may hold windows, aggregates and steps of its own, but sees no step outside itself.
#}
{% macro rounds(first_round) %}
    {{ adapter.dispatch('rounds', 'clearing')(first_round, caller('previous_round')) }}
{% endmacro %}


{% macro default__rounds(first_round, next_round) %}
with recursive previous_round as (
    select * from ({{ first_round }}) as first_round
    union all
    select * from ({{ next_round }}) as next_round
)

select * from previous_round
{% endmacro %}
