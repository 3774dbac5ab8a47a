{{ attach_to('int_positions') }}

-- What some holders of a contract gain in a day, the others lose.
-- Runs after the refusals, so that bad input is named as such before it breaks this.
-- depends_on: {{ ref('int_refusals') }}
select
    positions.trading_day,
    positions.contract,
    max_by(positions.account, abs(positions.vm)) as largest_account,
    0 as expected,
    sum(positions.vm) as vm_gap,
    sum(positions.funding) as funding_gap,
    sum(positions.dividend) as dividend_gap,
    sum(positions.premium) as premium_gap
from {{ ref('int_positions') }} as positions
inner join {{ ref('int_derivatives_days') }} as days on positions.trading_day = days.trading_day
group by positions.trading_day, positions.contract
having
    sum(positions.vm) <> 0 or sum(positions.funding) <> 0 or sum(positions.dividend) <> 0 or sum(positions.premium) <> 0
    or count(positions.vm + positions.funding + positions.dividend + positions.premium) <> count(*)
