{%- set bounds = [
    'window_1_opens', 'window_1_closes', 'window_2_opens', 'window_2_closes', 'window_3_opens', 'window_3_closes',
] -%}

{% for later in bounds[1:] %}
    select {{ refusal(
        "'ofz_times'", "'time'", sentence(later ~ ' for {contract}'), later ~ '_time',
        'the order windows overlap or run backwards', 'Open each window after the last has closed, and close it later still.'
    ) }}
    from {{ ref('int_ofz_baskets') }}
    where {{ moment('expiry_day', later ~ '_time') }} <= {{ moment('expiry_day', bounds[loop.index0] ~ '_time') }}
    union all
{% endfor %}

select {{ refusal(
    "'ofz_parameters'", "'value'", sentence('{parameter} from {valid_from}'), 'value',
    'the parameter must be a whole number above zero', 'Correct the value.', 'parameters'
) }}
from {{ ref('stg_ofz_parameters') }} as parameters
where
    parameters.parameter in ('bonds_per_lot', 'face_value', 'days_in_year')
    and (parameters.value < 1 or parameters.value <> floor(parameters.value))

union all

select {{ refusal(
    "'ofz_parameters'", "'value'", sentence('penalty_pct and fine_pct for {contract}'),
    sentence('{penalty_pct} and {fine_pct}'),
    'the penalty is above the fine, or the fine above the base margin', 'Keep penalty_pct within fine_pct, and that within 100.'
) }}
from {{ ref('int_ofz_baskets') }}
where penalty_pct > fine_pct or fine_pct > 100
