select
    schedule.delivery_day,
    baskets.contract,
    schedule.account,
    schedule.issue,
    schedule.order_window,
    schedule.bonds,
    whole_quotient(schedule.bonds, baskets.bonds_per_lot) as lots,
    schedule.source_file,
    schedule.source_line
from {{ ref('stg_ofz_schedule') }} as schedule
inner join {{ ref('int_contract_codes') }} as codes on schedule.contract = codes.code
inner join {{ ref('int_ofz_baskets') }} as baskets on codes.contract = baskets.contract
