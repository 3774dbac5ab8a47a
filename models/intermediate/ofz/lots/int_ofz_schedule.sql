-- Where the clearing house's schedule has rows for an account and day, they are its lots in each window.
-- Otherwise each pair's lots of an issue are spread evenly over the day's windows, the odd lots to the earlier ones.
-- So in every window sellers owe what buyers expect.
with sides as (
    select *, seller as account, 'sell' as side from {{ ref('int_ofz_pairs') }}
    union all
    select *, buyer as account, 'buy' as side from {{ ref('int_ofz_pairs') }}
),

spread as (
    select
        sides.contract,
        sides.stage as report_stage,
        sides.trading_day as reported_on,
        windows.trading_day as delivery_day,
        sides.account,
        sides.side,
        sides.issue,
        windows.order_window,
        windows.opens_at,
        windows.closes_at,
        windows.state,
        cast(sum(sides.lots) as bigint) as issue_lots,
        cast(sum(
            whole_quotient(sides.lots + windows.windows_in_day - windows.order_window, windows.windows_in_day)
        ) as bigint) as spread_lots
    from sides
    inner join {{ ref('int_ofz_order_windows') }} as windows
        on sides.contract = windows.contract and sides.stage + 1 = windows.stage
    where sides.is_reported and sides.account <> 'MARKET'
    group by
        sides.contract, sides.stage, sides.trading_day, windows.trading_day, sides.account, sides.side, sides.issue,
        windows.order_window, windows.opens_at, windows.closes_at, windows.state
),

scheduled as (
    select
        spread.*,
        case
            when count(given.lots) over (partition by spread.contract, spread.delivery_day, spread.account) > 0
                then coalesce(given.lots, 0)
            else spread.spread_lots
        end as lots
    from spread
    left join {{ ref('int_ofz_given_schedule') }} as given
        on
            spread.contract = given.contract
            and spread.delivery_day = given.delivery_day
            and spread.account = given.account
            and spread.issue = given.issue
            and spread.order_window = given.order_window
)

select * from scheduled
where lots > 0
