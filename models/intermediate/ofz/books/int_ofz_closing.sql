-- A delivery day is cleared with the derivatives market's, so it closes when that does.
select last_complete_day from {{ ref('int_derivatives_closing') }}
