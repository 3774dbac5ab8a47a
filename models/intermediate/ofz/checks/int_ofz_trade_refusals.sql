{{ config(materialized='ephemeral') }}

with sides as (
    select
        sides.*,
        case
            when sides.stage is null then 'day'
            when factors.issue is null then 'basket'
            when bonds.issue is null then 'terms'
            when bonds.maturity_date <= sides.trading_day then 'matured'
            when sides.bonds % baskets.bonds_per_lot <> 0 then 'lots'
            when
                sum(sides.lots) over (
                    partition by sides.contract, sides.account, sides.side, sides.issue
                    order by sides.traded_at, sides.trade_id
                ) > coalesce(lots.lots, 0) then 'excess'
        end as fault
    from {{ ref('int_ofz_trade_sides') }} as sides
    inner join {{ ref('int_ofz_baskets') }} as baskets on sides.contract = baskets.contract
    left join {{ ref('int_ofz_factors') }} as factors
        on sides.contract = factors.contract and sides.issue = factors.issue
    left join {{ ref('stg_ofz_bonds') }} as bonds on sides.issue = bonds.issue
    left join {{ ref('int_ofz_lots') }} as lots
        on
            sides.contract = lots.contract
            and sides.account = lots.account
            and sides.side = lots.side
            and sides.issue = lots.issue
)

select distinct
    'ofz_trades' as input_name,
    case
        when fault = 'day' then 'traded_at'
        when fault in ('lots', 'excess') then 'bonds'
        else 'issue'
    end as column_name,
    case
        when fault = 'excess' then concat('trade_id ', trade_id, ', account ', account, ', issue ', issue)
        else concat('trade_id ', trade_id)
    end as row_key,
    case
        when fault = 'day' then cast(traded_at as string)
        when fault in ('lots', 'excess') then cast(bonds as string)
        else issue
    end as bad_value,
    case fault
        when 'day' then 'the day is not a delivery day of the contract in these books'
        when 'basket' then 'the bond is not in the basket of the contract'
        when 'terms' then 'the bond is unknown, so its accrued interest is too'
        when 'matured' then 'the bond has matured'
        when 'lots' then 'the bonds are not a whole number of lots'
        when 'excess' then 'the delivery goes beyond the obligation of the account in that issue'
    end as cause,
    case fault
        when 'day' then 'Delivery is on T+1 and T+2, after the opening state. Correct the date or the contract.'
        when 'basket' then 'Correct the issue, or add it to conversion_factors.'
        when 'terms' then 'Add its terms to ofz_bonds.'
        when 'matured' then 'Correct the issue, or its maturity_date in ofz_bonds.'
        when 'lots' then 'Give the number of bonds, not of lots.'
        else 'Check the position at expiry, and the issues in ofz_notices for a seller or ofz_allocations for a buyer.'
    end as remedy,
    source_file,
    source_line
from sides
where fault is not null
union all
-- The other side may still come while the day's deliveries go on.
select
    'ofz_trades' as input_name,
    'bonds' as column_name,
    concat(contract, ', issue ', issue, ' on ', trading_day) as row_key,
    cast(sum(case when side = 'buy' then bonds else -bonds end) as string) as bad_value,
    'in a whole-market book the clearing house passes on other bonds than it receives' as cause,
    'Supply the other side of its trades.' as remedy,
    cast(null as string) as source_file,
    cast(null as bigint) as source_line
from sides
where counterparty = 'CLEARING_HOUSE' and has_day_closed
group by contract, issue, trading_day
having sum(case when side = 'buy' then bonds else -bonds end) <> 0
union all
select
    'ofz_orders' as input_name,
    'filled_bonds' as column_name,
    concat('order_id ', order_id) as row_key,
    cast(stated_bonds as string) as bad_value,
    'more is filled than the order holds, or than the account traded in its window' as cause,
    'Correct it, or add the missing rows to ofz_trades.' as remedy,
    source_file,
    source_line
from {{ ref('int_ofz_orders') }}
where stated_bonds > bonds or (stated_bonds > 0 and unclaimed_bonds < 0)
union all
select
    'ofz_orders' as input_name,
    'placed_at' as column_name,
    concat('order_id ', orders.order_id) as row_key,
    cast(orders.active_from as string) as bad_value,
    'the row is earlier than the first day to clear' as cause,
    'Remove it, or open the books on an earlier day.' as remedy,
    orders.source_file,
    orders.source_line
from {{ ref('int_ofz_orders') }} as orders
cross join {{ ref('int_start') }} as book_start
where not book_start.is_resumed and orders.trading_day < book_start.first_day
