-- From the opening equity to the closing one. Paying a register or the commission due changes no equity.
with items (place, item) as (
    values
    (1, 'opening_equity'), (2, 'deposits'), (3, 'withdrawals'), (4, 'internal_transfers'), (5, 'margin_accrued'),
    (6, 'premium_accrued'), (7, 'fees_accrued'), (8, 'other_accrued'), (9, 'commission_accrued'),
    (10, 'collateral_change'), (11, 'option_value_change'), (12, 'closing_equity')
),

amounts as (
    select statement, if(is_last, 'closing_equity', 'opening_equity') as item, equity as amount from states
    union all
    select statement, 'collateral_change', if(is_last, collateral, -collateral) from states
    union all
    select statement, 'option_value_change', if(is_last, net_option_value, -net_option_value) from states
    union all
    select
        statement,
        case
            when event = 'cash_movement' then if(amount < 0, 'withdrawals', 'deposits')
            when event = 'internal_transfer' then 'internal_transfers'
            when event in ('variation_margin', 'funding', 'dividend_adjustment') then 'margin_accrued'
            when event = 'premium' then 'premium_accrued'
            when event in ('futures_fee', 'options_fee') then 'fees_accrued'
            when event = 'commission' then 'commission_accrued'
            else 'other_accrued'
        end,
        amount
    from legs
    where event <> 'opening'
)

select
    statement,
    place as _place,
    item in ('opening_equity', 'closing_equity') as is_total,
    word(item) as item,
    coalesce(sum(amount), 0) as amount
from batch
cross join items
left join amounts using (statement, item)
group by statement, place, items.item
