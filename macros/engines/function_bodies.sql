{# The bodies of those functions in macros/functions that the engines spell differently. #}

{# DuckDB divides exactly only whole numbers. Dropping the point scales by 10^10, and cannot overflow. #}
{% macro default__cut_quotient() %}
    cast(cast(
        cast(replace(cast(cast(a as decimal(26, 10)) as varchar), '.', '') as hugeint) * 10000000000
        // nullif(cast(replace(cast(cast(b as decimal(26, 10)) as varchar), '.', '') as hugeint), 0)
    as decimal(28, 0)) * 0.0000000001 as decimal(28, 10))
{% endmacro %}

{# Spark's `div` gives 64 bits, so the whole part and the decimals are taken one after the other. #}
{% macro spark__cut_quotient() %}
    cast(
        cast(a div nullif(b, 0) as decimal(18, 0))
        + cast((a % nullif(b, 0)) * cast(10000000000 as decimal(11, 0)) div nullif(b, 0) as decimal(10, 0)) * 0.0000000001
    as decimal(28, 10))
{% endmacro %}

{% macro default__whole_quotient_body() %}cast(a // b as bigint){% endmacro %}
{% macro spark__whole_quotient_body() %}a div b{% endmacro %}

{% macro default__days_between_body() %}end_day - start_day{% endmacro %}
{% macro spark__days_between_body() %}datediff(end_day, start_day){% endmacro %}

{% macro default__seconds_between_body() %}date_sub('second', start_at, end_at){% endmacro %}
{% macro spark__seconds_between_body() %}timestampdiff(second, start_at, end_at){% endmacro %}

{% macro default__iso_weekday_body() %}isodow(on_day){% endmacro %}
{% macro spark__iso_weekday_body() %}weekday(on_day) + 1{% endmacro %}

{# DuckDB would copy the argument into each of the tail's terms. A lambda works it out once. #}
{% macro default__normal_cdf_body() %}
    list_transform([x], lambda once: 0.5 + sign(once) * (0.5 - normal_tail(least(abs(once), 37))))[1]
{% endmacro %}
{% macro spark__normal_cdf_body() %}0.5 + sign(x) * (0.5 - normal_tail(least(abs(x), 37))){% endmacro %}
