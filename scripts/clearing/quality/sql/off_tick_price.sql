-- One row per contract and date: a wrong tick size must not give a million warnings.
with prices as (
    select prices.*, contracts.tick_size, prices.price % contracts.tick_size <> 0 as is_off_tick
    from live_prices as prices
    inner join contract_versions as contracts
        on prices.contract = contracts.contract
            and prices.trading_day >= contracts.valid_from and prices.trading_day < contracts.valid_to
    where contracts.tick_size > 0
),

dates as (
    select
        traded_on,
        contract,
        tick_size,
        sum(trades) as all_trades,
        sum(trades) filter (is_off_tick) as off_tick_trades,
        min(first_trade_id) filter (is_off_tick) as trade_id,
        arg_min(price, first_trade_id) filter (is_off_tick) as trade_price
    from prices
    group by all
)

select
    traded_on as warned_on,
    contract as instrument,
    trade_id as reference,
    off_tick_trades is not null as is_suspect,
    format(
        'Trade {} in {} is priced at {}, not a multiple of the tick {}. Off tick on {}: {} of {} trades.',
        trade_id, contract, plain(trade_price), plain(tick_size), traded_on, off_tick_trades, all_trades
    ) as message
from dates
