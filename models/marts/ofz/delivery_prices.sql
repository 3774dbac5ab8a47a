select * from {{ ref('int_ofz_delivery_prices') }}
