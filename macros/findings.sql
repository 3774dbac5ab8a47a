{# The select list of a refusal. `cause` and `remedy` are plain words; the rest are expressions, `place` a table alias. #}
{% macro refusal(input_name, column_name, row_key, bad_value, cause, remedy, place=none) -%}
    {{ as_text(input_name) }} as input_name,
    {{ as_text(column_name) }} as column_name,
    {{ as_text(row_key) }} as row_key,
    {{ as_text(bad_value) }} as bad_value,
    '{{ cause }}' as cause,
    '{{ remedy }}' as remedy,
    {{ as_text(place ~ '.source_file' if place else 'null') }} as source_file,
    {{ whole(place ~ '.source_line' if place else 'null') }} as source_line
{%- endmacro %}


{# The select list of a row of `exceptions`. All but `kind` are expressions. #}
{% macro exception(kind, trading_day, message, account='null', instrument='null', reference='null', amount='0') -%}
    {{ trading_day }} as trading_day,
    '{{ kind }}' as kind,
    {{ as_text(account) }} as account,
    {{ as_text(instrument) }} as instrument,
    {{ as_text(reference) }} as reference,
    {{ money(amount) }} as amount,
    {{ message }} as message
{%- endmacro %}


{# Text from a pattern whose {placeholders} are SQL expressions. #}
{% macro sentence(pattern) -%}
    concat(
        {%- for piece in modules.re.split('[{}]', pattern) -%}
            {{ as_text(piece) if loop.index is even else "'" ~ piece ~ "'" }}{{ ', ' if not loop.last }}
        {%- endfor -%}
    )
{%- endmacro %}
