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
),

traded as (
    select
        trading_day,
        contract,
        account,
        side,
        issue,
        order_window,
        sum(bonds) as bonds
    from sides
    group by trading_day, contract, account, side, issue, order_window
),

orders as (
    select
        orders.*,
        coalesce(traded.bonds, 0) as traded_bonds,
        sum(orders.stated_bonds) over (
            partition by
                orders.trading_day, orders.contract, orders.account, orders.side, orders.issue, orders.order_window
        ) as claimed_bonds
    from {{ ref('int_ofz_orders') }} as orders
    left join traded
        on
            orders.trading_day = traded.trading_day
            and orders.contract = traded.contract
            and orders.account = traded.account
            and orders.side = traded.side
            and orders.issue = traded.issue
            and orders.order_window is not distinct from traded.order_window
)

{% for fault, column, cause, remedy in [
    ('day', 'traded_at', 'the day is not a delivery day of the contract in these books',
     'Delivery is on T+1 and T+2, after the opening state. Correct the date or the contract.'),
    ('basket', 'issue', 'the bond is not in the basket of the contract', 'Correct the issue, or add it to conversion_factors.'),
    ('terms', 'issue', 'the bond is unknown, so its accrued interest is too', 'Add its terms to ofz_bonds.'),
    ('matured', 'issue', 'the bond has matured', 'Correct the issue, or its maturity_date in ofz_bonds.'),
    ('lots', 'bonds', 'the bonds are not a whole number of lots', 'Give the number of bonds, not of lots.'),
    ('excess', 'bonds', 'the delivery goes beyond the obligation of the account in that issue',
     'Check the position at expiry, and the issues in ofz_notices for a seller or ofz_allocations for a buyer.'),
] %}
    select distinct {{ refusal(
        "'ofz_trades'", "'" ~ column ~ "'",
        sentence('trade_id {trade_id}' ~ (', account {account}, issue {issue}' if fault == 'excess' else '')),
        column, cause, remedy, 'sides'
    ) }}
    from sides
    where fault = '{{ fault }}'
    union all
{% endfor %}

select
    'ofz_trades' as input_name,
    'bonds' as column_name,
    concat('trade_id ', given.trade_id) as row_key,
    cast(given.bonds as string) as bad_value,
    'the number of bonds is too large to be real' as cause,
    'Correct it.' as remedy,
    given.source_file,
    given.source_line
from {{ ref('stg_ofz_trades') }} as given
where given.status is null and given.bonds >= 10000000000

union all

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
where counterparty = 'CLEARING_HOUSE'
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
    orders.source_file,
    orders.source_line
from orders
where stated_bonds > bonds or (stated_bonds > 0 and claimed_bonds > traded_bonds)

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
from orders
cross join {{ ref('int_start') }} as book_start
where not book_start.is_resumed and orders.trading_day < book_start.first_day
