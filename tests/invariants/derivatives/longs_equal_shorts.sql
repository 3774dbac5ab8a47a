{{ attach_to('int_positions') }}

-- Every long contract has a short one.
-- Runs after the refusals, so that bad input is named as such before it breaks this.
-- depends_on: {{ ref('int_refusals') }}
with sides as (
    select
        trading_day,
        contract,
        max_by(account, abs(pos_end)) as largest_account,
        sum(greatest(pos_end, 0)) as longs,
        sum(greatest(-pos_end, 0)) as shorts,
        count(*) - count(pos_end) as null_figures
    from {{ ref('int_positions') }}
    group by trading_day, contract
)

select
    trading_day,
    contract,
    largest_account,
    longs as expected,
    shorts as actual,
    shorts - longs as gap
from sides
where longs <> shorts or null_figures > 0
