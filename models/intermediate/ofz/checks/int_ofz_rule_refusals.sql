{%- set bounds = [
    'window_1_opens', 'window_1_closes', 'window_2_opens', 'window_2_closes', 'window_3_opens', 'window_3_closes',
] -%}

{% for later in bounds[1:] %}
    select
        'ofz_times' as input_name,
        'time' as column_name,
        concat('{{ later }} for ', contract) as row_key,
        cast({{ later }}_time as string) as bad_value,
        'the order windows overlap or run backwards' as cause,
        'Open each window after the last has closed, and close it later still.' as remedy,
        cast(null as string) as source_file,
        cast(null as bigint) as source_line
    from {{ ref('int_ofz_baskets') }}
    where moment(expiry_day, {{ later }}_time) <= {{ moment('expiry_day', bounds[loop.index0] ~ '_time') }}
    union all
{% endfor %}

select
    'ofz_parameters' as input_name,
    'value' as column_name,
    concat(parameter, ' from ', valid_from) as row_key,
    cast(value as string) as bad_value,
    'the parameter must be a whole number above zero' as cause,
    'Correct the value.' as remedy,
    parameters.source_file,
    parameters.source_line
from {{ ref('stg_ofz_parameters') }} as parameters
where
    parameters.parameter in ('bonds_per_lot', 'face_value', 'days_in_year')
    and (parameters.value < 1 or parameters.value <> floor(parameters.value))

union all

select
    'ofz_parameters' as input_name,
    'value' as column_name,
    concat('penalty_pct and fine_pct for ', contract) as row_key,
    concat(penalty_pct, ' and ', fine_pct) as bad_value,
    'the penalty is above the fine, or the fine above the base margin' as cause,
    'Keep penalty_pct within fine_pct, and that within 100.' as remedy,
    cast(null as string) as source_file,
    cast(null as bigint) as source_line
from {{ ref('int_ofz_baskets') }}
where penalty_pct > fine_pct or fine_pct > 100
