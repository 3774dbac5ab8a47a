with figures as (
    select
        statement,
        is_last,
        unnest(range(10)) as place,
        unnest([
            'cash', 'vm_unpaid', 'premium_unpaid', 'charges_unpaid', 'collateral', 'net_option_value',
            'commission_due', 'equity', 'initial_margin', 'free_money'
        ]) as figure,
        unnest([
            cash, vm, premium, charges, collateral, net_option_value,
            -commission_due, equity, -initial_margin, equity - initial_margin
        ]) as amount
    from states
)

select
    statement,
    place as _place,
    figure in ('equity', 'free_money') as is_total,
    word(figure) as item,
    sum(amount) filter (not is_last) as at_opening,
    sum(amount) filter (is_last) as at_closing
from figures
group by statement, place, figure
