-- One row per contract and date: a wrong tick size must not give a million warnings.
with ticks as materialized (
    select volumes.traded_on, volumes.given_code, volumes.contract, volumes.trades, contracts.tick_size
    from daily_volumes as volumes
    inner join contract_versions as contracts
        on volumes.contract = contracts.contract
            and volumes.trading_day >= contracts.valid_from and volumes.trading_day < contracts.valid_to
    where contracts.tick_size > 0
),

off_tick as (
    select
        traded_on,
        ticks.contract,
        count(*) as off_tick_trades,
        min(live_trades.trade_id) as trade_id,
        arg_min(live_trades.price, live_trades.trade_id) as trade_price
    from live_trades
    inner join ticks using (traded_on, given_code)
    where live_trades.price % ticks.tick_size <> 0
    group by all
),

dates as (
    select traded_on, contract, tick_size, sum(trades) as all_trades
    from ticks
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
left join off_tick using (traded_on, contract)
