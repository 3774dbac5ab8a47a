-- The buyer receives the base asset and pays quantity x rate / quoted_per for it, rounded to two decimals.
-- A swap's buyer sells the near leg at the base rate, and buys the far one at the base rate plus the price.
-- A basket's buyer receives each currency's weight of the quantity.
with leg_numbers as (
    select 1 as leg
    union all
    select 2 as leg
),

legs as (
    select
        trades.trading_day,
        trades.trade_id,
        trades.instrument,
        instruments.valid_from,
        trades.kind,
        leg_numbers.leg,
        case
            when trades.kind = 'swap' and leg_numbers.leg = 2 then instruments.far_tenor else instruments.tenor
        end as tenor,
        case
            when trades.kind = 'basket' and leg_numbers.leg = 2 then instruments.second_asset
            else instruments.base_asset
        end as base_asset,
        case
            when trades.kind = 'swap' and leg_numbers.leg = 1 then -trades.quantity
            when trades.kind <> 'basket' then trades.quantity
            when leg_numbers.leg = 1 then money(exact_product(trades.quantity, instruments.base_weight))
            else money(exact_product(trades.quantity, instruments.second_weight))
        end as base_amount,
        cast(case
            when trades.kind <> 'swap' then trades.price
            when leg_numbers.leg = 1 then trades.base_rate
            else trades.base_rate + trades.price
        end as decimal(18, 6)) as rate,
        trades.quantity,
        trades.stated_value_date,
        instruments.quote_asset,
        instruments.quoted_per,
        instruments.tod_date,
        instruments.tom_date,
        instruments.spt_date,
        instruments.week_date
    from {{ ref('int_fx_trades') }} as trades
    inner join {{ ref('int_fx_instruments') }} as instruments
        on trades.trading_day = instruments.trading_day and trades.instrument = instruments.instrument
    inner join leg_numbers on leg_numbers.leg = 1 or trades.kind <> 'outright'
    where not trades.is_too_large
),

priced as (
    select
        *,
        money(quotient(cast(base_amount as decimal(19, 2)) * rate, quoted_per)) as cost,
        case
            when kind = 'basket' then money(quotient(cast(quantity as decimal(19, 2)) * rate, quoted_per))
        end as basket_cost
    from legs
),

-- A basket is rounded once, so its second leg pays what the first leaves.
costed as (
    select
        *,
        case
            when kind = 'basket' and leg = 2 then basket_cost - lag(cost) over (partition by trade_id order by leg)
            else cost
        end as leg_cost
    from priced
)

select
    costed.trading_day,
    costed.trade_id,
    costed.leg,
    costed.tenor,
    case costed.tenor
        when 'TOD' then costed.tod_date
        when 'TOM' then costed.tom_date
        when 'SPT' then costed.spt_date
        when '1W' then costed.week_date
        else stated.tod_date
    end as value_date,
    costed.stated_value_date,
    costed.rate,
    costed.base_asset,
    money(costed.base_amount) as base_amount,
    costed.quote_asset,
    money(-costed.leg_cost) as quote_amount
from costed
left join {{ ref('int_fx_value_dates') }} as stated
    on
        costed.instrument = stated.instrument
        and costed.valid_from = stated.valid_from
        and costed.stated_value_date = stated.calendar_date
