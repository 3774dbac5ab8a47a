{#
    The rows on which two routes to the same figures disagree, with expected, actual and gap.
    Each side is summed by `key`, so a lost or doubled row shows; so does a null.
    The gap is a sum of its own, so that a test which only counts the failures need not add up the two sides.
#}
{% macro gaps(expected, actual, key, measures) %}
    {%- set key_list = key | join(', ') %}
    select * from (
        select
            {{ key_list }},
            {%- for measure in measures %}
            sum(expected_{{ measure }}) as expected_{{ measure }},
            sum(actual_{{ measure }}) as actual_{{ measure }},
            sum(signed_{{ measure }}) as gap_{{ measure }},
            {%- endfor %}
            count(case when {% for measure in measures -%}
                signed_{{ measure }} is null{{ ' or ' if not loop.last }}
            {%- endfor %} then 1 end) as null_figures
        from (
            select {{ key_list }}
                {%- for measure in measures %},
                {{ measure }} as expected_{{ measure }}, 0 as actual_{{ measure }}, -{{ measure }} as signed_{{ measure }}
                {%- endfor %}
            from {{ expected }}
            union all
            select {{ key_list }}
                {%- for measure in measures %},
                0 as expected_{{ measure }}, {{ measure }} as actual_{{ measure }}, {{ measure }} as signed_{{ measure }}
                {%- endfor %}
            from {{ actual }}
        ) as both_sides
        group by {{ key_list }}
    ) as compared
    where null_figures > 0 {%- for measure in measures %} or gap_{{ measure }} <> 0{% endfor %}
{% endmacro %}
