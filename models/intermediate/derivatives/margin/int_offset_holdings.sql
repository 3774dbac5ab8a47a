-- The positions that may offset one another: those of an account that has more than one contract of a group that day.
with contracts_of_day as (
    -- Most positions stand alone, and finding the others once a day spares grouping them all at every moment.
    select
        trading_day,
        account,
        contract
    from {{ ref('int_positions') }}
    union all
    select
        book_start.opening_day as trading_day,
        opening.account,
        opening.contract
    from {{ ref('int_opening_positions') }} as opening
    cross join {{ ref('int_start') }} as book_start
    where not book_start.is_resumed
),

members as (
    select distinct
        trading_day,
        contract,
        margin_group
    from {{ ref('int_margin_rates') }}
    where margin_group is not null
),

shared as (
    select
        held.trading_day,
        held.account,
        members.margin_group
    from contracts_of_day as held
    inner join members on held.trading_day = members.trading_day and held.contract = members.contract
    group by held.trading_day, held.account, members.margin_group
    having count(*) > 1
)

select holdings.*
from {{ ref('int_margin_holdings') }} as holdings
inner join shared
    on
        holdings.trading_day = shared.trading_day
        and holdings.account = shared.account
        and holdings.margin_group = shared.margin_group
