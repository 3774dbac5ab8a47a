with prices as (
    select
        prices.trading_day,
        coalesce(aliases.contract, prices.instrument) as instrument,
        max(prices.settlement_price) as price
    from published_prices as prices
    left join aliases on prices.instrument = aliases.alias and prices.trading_day >= aliases.known_from
    where prices.fixing = '19:00'
    group by all
),

moves as (
    select *, lag(price) over by_day as previous_price, lag(trading_day) over by_day as previous_day
    from prices
    window by_day as (partition by instrument order by trading_day)
),

-- An option's price doubles or halves on an ordinary day, and prices from before the books opened move no money.
judged as (
    select moves.*, threshold_of('price_jump_pct', moves.instrument, contracts.alias, moves.trading_day) as limit_pct
    from moves
    left join contract_versions as contracts
        on moves.instrument = contracts.contract
            and moves.trading_day >= contracts.valid_from and moves.trading_day < contracts.valid_to
    where moves.previous_price <> 0
        and coalesce(contracts.kind, '') not like '%option'
        and moves.trading_day >= (
            select coalesce(max(as_of), date '1900-01-01')
            from (select as_of from opening_balances union all select as_of from opening_positions)
        )
)

select
    trading_day as warned_on,
    instrument,
    cast(trading_day as varchar) as reference,
    abs(cast(price as decimal(38, 5)) - previous_price) * 100 > abs(cast(previous_price as decimal(38, 5))) * limit_pct
        as is_suspect,
    format(
        'The published price of {} went from {} on {} to {} on {}, by more than {}%.',
        instrument, plain(previous_price), previous_day, plain(price), trading_day, plain(limit_pct)
    ) as message
from judged
