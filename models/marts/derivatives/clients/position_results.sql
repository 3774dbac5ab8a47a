select
    trading_day,
    account,
    contract,
    average_price,
    open_result,
    realised_result
from {{ ref('int_position_results') }}
