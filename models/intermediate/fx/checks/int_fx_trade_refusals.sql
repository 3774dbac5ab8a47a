{{ config(materialized='ephemeral') }}

with legs as (
    select
        trade_id,
        bool_and(value_date is not null) as has_value_dates,
        -- A swap may state the date of either leg.
        bool_or(value_date = stated_value_date) as settles_as_stated,
        max(value_date) as value_date,
        min(rate) as lowest_rate
    from {{ ref('int_fx_trade_legs') }}
    group by trade_id
),

extracted as (
    select
        trade_id,
        count(distinct side) as sides
    from {{ ref('int_fx_extract_lines') }}
    group by trade_id
),

faults as (
    select
        trades.*,
        legs.value_date,
        case
            when trades.instrument is null then 'instrument'
            when trades.buyer = 'MARKET' and trades.seller = 'MARKET' then 'buyer'
            when trades.is_too_large then 'quantity'
            when trades.kind = 'swap' and trades.base_rate is null then 'base_rate'
            when legs.lowest_rate <= 0 then 'price'
            when
                trades.needs_value_date
                and coalesce(days_between(trades.trading_day, trades.stated_value_date), 0)
                not between 1 and 366
                then 'value_date'
            when not legs.has_value_dates then 'trade_id'
            when not legs.settles_as_stated then 'calendar'
            when
                days.is_whole
                and coalesce(extracted.sides, 0)
                < case when trades.buyer_member is null then 0 else 1 end
                + case when trades.seller_member is null then 0 else 1 end
                then 'traded_at'
        end as fault
    from {{ ref('int_fx_trades') }} as trades
    inner join {{ ref('int_fx_run_days') }} as days on trades.trading_day = days.trading_day
    left join legs on trades.trade_id = legs.trade_id
    left join extracted on trades.trade_id = extracted.trade_id
)

select
    'fx_trades' as input_name,
    case when fault = 'calendar' then 'value_date' else fault end as column_name,
    trade_id as row_key,
    case fault
        when 'instrument' then spelling
        when 'quantity' then cast(quantity as string)
        when 'price' then cast(price as string)
        when 'value_date' then cast(stated_value_date as string)
        when 'calendar' then cast(stated_value_date as string)
        when 'traded_at' then cast(traded_at as string)
    end as bad_value,
    case fault
        when 'instrument' then 'the instrument is unknown on that day'
        when 'buyer' then 'the trade has neither a buyer nor a seller'
        when 'quantity' then 'the quantity or the price is too large to be real'
        when 'base_rate' then 'a swap has no base rate'
        when 'price' then 'the price gives a rate of zero or less'
        when 'value_date' then 'an LTV trade needs a value date 1 to 366 days after it is made'
        when 'trade_id' then 'the trade has no day on which all its assets settle'
        when 'calendar' then concat('by the holidays of its assets the trade settles on ', value_date)
        else 'no extract rule covers the trade'
    end as cause,
    case fault
        when 'instrument' then 'Correct the code, or add the instrument or its alias to fx_instruments.'
        when 'buyer' then 'Name the account of at least one side.'
        when 'quantity' then 'Correct the quantity or the price.'
        when 'base_rate' then 'Give the rate of the near leg in base_rate, and the swap difference in price.'
        when 'price' then 'Correct the price. Only a swap difference may be zero or negative.'
        when 'value_date' then 'State the agreed date in value_date.'
        when 'trade_id' then 'Check fx_holidays, and the tenors in fx_instruments.'
        when 'calendar' then 'Correct the date, or list the day that differs in fx_holidays, as holiday or working.'
        else 'Add a rule to fx_extract_rules that is issued after the trade.'
    end as remedy,
    source_file,
    source_line
from faults
where fault is not null
