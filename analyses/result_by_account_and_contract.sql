-- Who made and lost money, and on what, after fees. A row with no contract holds other charges and adjustments.
select
    account,
    instrument as contract,
    sum(case when component in ('variation_margin', 'funding', 'dividend') then amount else 0 end) as variation_margin,
    sum(case when component = 'premium' then amount else 0 end) as premium,
    sum(case when component = 'fee' then -amount else 0 end) as fees,
    sum(case when component = 'exit_payment' then amount else 0 end) as exit_payments,
    sum(amount) as result
from {{ ref('daily_results') }}
where market in ('derivatives', 'ofz')
group by account, instrument
order by result, account, contract
