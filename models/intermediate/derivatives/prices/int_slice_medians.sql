-- The medians of a contract's slices: of the bids, of the asks and of the last prices, and then of those three.
-- Empty values are skipped, and an even count gives the exact mean of the middle two.
with slices as (
    select * from {{ ref('int_probed_quotes') }}
    where purpose = 'slice'
),

figures as (
    select trading_day, contract, 'bid' as side, bid as figure from slices
    union all
    select trading_day, contract, 'ask' as side, ask as figure from slices
    union all
    select trading_day, contract, 'last' as side, last as figure from slices
),

ranked as (
    select
        *,
        row_number() over (partition by trading_day, contract, side order by figure) as place,
        count(*) over (partition by trading_day, contract, side) as places
    from figures
    where figure is not null
),

-- The middle figure, or the middle two. Built-in medians round the mean of two, or return a float.
medians as (
    select
        trading_day,
        contract,
        side,
        cast(cast(min(figure) + max(figure) as decimal(20, 5)) * 0.5 as decimal(19, 6)) as figure
    from ranked
    where place * 2 between places and places + 2
    group by trading_day, contract, side
)

select
    trading_day,
    contract,
    max(case when side = 'bid' then figure end) as median_bid,
    max(case when side = 'ask' then figure end) as median_ask,
    max(case when side = 'last' then figure end) as median_last,
    case when count(*) = 3 then cast(sum(figure) - min(figure) - max(figure) as decimal(19, 6)) end as median_of_three
from medians
group by trading_day, contract
