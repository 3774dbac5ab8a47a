select
    trades.trading_day,
    trades.booked_at,
    trades.account,
    trades.contract,
    trades.reason,
    trades.origin_contract,
    trades.reference,
    case trades.reason
        when 'expiry' then 'The future expired and closed at its execution price.'
        when 'delivery' then 'The future expired and turned into a delivery obligation.'
        when 'payout' then 'The option expired in the money and paid its intrinsic value.'
        when 'lapse' then 'The option expired unexercised.'
        when 'exercise' then 'The holder exercised the option, which is marked to zero.'
        when 'assignment' then 'The option was assigned to its writer and is marked to zero.'
        when 'opened_by_exercise' then 'An exercised option opened the future at its strike.'
        when 'opened_by_assignment' then 'An assigned option opened the future at its strike.'
        when 'exit' then 'The holder asked to exit the perpetual.'
        when 'forced_exit' then 'Unmatched exit orders of the other side forced the perpetual closed.'
        when 'opened_by_exit' then 'An exit from the perpetual opened the future.'
        when 'opened_by_forced_exit' then 'A forced exit from the perpetual opened the future.'
        when 'transfer' then 'The position moved between accounts at the previous settlement price.'
    end as explanation,
    cast(trades.quantity as bigint) as quantity,
    trades.price,
    trades.entry_value,
    money(trades.vm) as vm,
    money(trades.funding) as funding,
    money(trades.premium) as premium,
    money(trades.exit_payment) as exit_payment,
    money(trades.exchange_fee) as exchange_fee,
    money(coalesce(trades.clearing_fee, 0)) as clearing_fee
from {{ ref('int_technical_trades') }} as trades
inner join {{ ref('int_days') }} as days on trades.trading_day = days.trading_day
-- The margin of a transfer is known only at night.
where trades.account <> 'MARKET' and (days.is_cleared or days.as_of is not null and trades.reason <> 'transfer')
