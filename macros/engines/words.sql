{# A word list is text such as `usd_tod usd_swap`. Commas separate words too. #}

{# Whether a list covers a word. An empty list covers all. #}
{% macro covers(list, word) -%}
    ({{ list }} is null or instr(' ' || replace({{ list }}, ',', ' ') || ' ', ' ' || {{ word }} || ' ') > 0)
{%- endmacro %}


{# In a select list: one row for each word, and an empty one wherever two separators meet. #}
{% macro each_word(list) %}{{ adapter.dispatch('each_word', 'clearing')("replace(" ~ list ~ ", ',', ' ')") }}{% endmacro %}

{% macro default__each_word(list) %}unnest(string_split({{ list }}, ' ')){% endmacro %}

{% macro spark__each_word(list) %}explode(split({{ list }}, ' ')){% endmacro %}
