with closed_days as (
    select
        contract,
        trading_day
    from {{ ref('int_ofz_performance') }}
    group by contract, trading_day
    having sum(open_lots) = 0
)

select
    contract,
    min(trading_day) as completed_on
from closed_days
group by contract
