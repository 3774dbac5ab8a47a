-- An account's commission for a day. N is the contracts in its market trades, F the fees on those trades, and E the
-- contracts closed by an expiry, a delivery, a payout, an exercise, an assignment or its own exit.
--     commission = round(N x per_contract, 2) + round(F x fee_pct / 100, 2) + round(E x per_exercise, 2)
-- The tier with the largest from_contracts not above N applies to all of them. With no such tier the rates are null.
with tariff_days as (
    select
        days.trading_day,
        tiers.*,
        max(tiers.valid_from) over (partition by days.trading_day, tiers.tariff) as latest_version
    from {{ ref('stg_commission_tariffs') }} as tiers
    inner join {{ ref('int_days') }} as days on tiers.valid_from <= days.trading_day
    where days.is_cleared
),

tiers as (
    select
        *,
        lead(from_contracts) over (partition by trading_day, tariff order by from_contracts) as to_contracts
    from tariff_days
    where valid_from = latest_version
),

tariffs as (
    select
        trading_day,
        tariff,
        max(case when from_contracts = 0 then monthly_minimum else 0 end) as monthly_minimum
    from tiers
    group by trading_day, tariff
),

payers as (
    select accounts.trading_day, accounts.account, accounts.tariff, accounts.closed_on, tariffs.monthly_minimum
    from {{ ref('int_account_days') }} as accounts
    inner join tariffs on accounts.trading_day = tariffs.trading_day and accounts.tariff = tariffs.tariff
),

-- Each branch joins by itself, so that a book without tariffs reads no trade.
activity as (
    select
        payers.trading_day, payers.account, trades.quantity as traded,
        trades.buyer_exchange_fee + trades.buyer_clearing_fee as fees, 0 as exercised
    from {{ ref('int_trades') }} as trades
    inner join payers on trades.trading_day = payers.trading_day and trades.buyer = payers.account
    union all
    select
        payers.trading_day, payers.account, trades.quantity as traded,
        trades.seller_exchange_fee + trades.seller_clearing_fee as fees, 0 as exercised
    from {{ ref('int_trades') }} as trades
    inner join payers on trades.trading_day = payers.trading_day and trades.seller = payers.account
    union all
    select trading_day, account, 0 as traded, 0 as fees, abs(quantity) as exercised
    from {{ ref('int_technical_trades') }}
    where reason in ('expiry', 'delivery', 'payout', 'exercise', 'assignment', 'exit')
),

totals as (
    select
        payers.trading_day,
        payers.account,
        payers.tariff,
        payers.closed_on,
        payers.monthly_minimum,
        cast(coalesce(sum(activity.traded), 0) as bigint) as traded,
        money(coalesce(sum(activity.fees), 0)) as fees,
        cast(coalesce(sum(activity.exercised), 0) as bigint) as exercised
    from payers
    left join activity on payers.trading_day = activity.trading_day and payers.account = activity.account
    group by payers.trading_day, payers.account, payers.tariff, payers.closed_on, payers.monthly_minimum
)

select
    totals.*,
    tiers.from_contracts,
    tiers.per_contract,
    tiers.fee_pct,
    tiers.per_exercise,
    money(exact_product(totals.traded, coalesce(tiers.per_contract, 0))) as on_contracts,
    money(percent_of(totals.fees, coalesce(tiers.fee_pct, 0))) as on_fees,
    money(exact_product(totals.exercised, coalesce(tiers.per_exercise, 0))) as on_exercise
from totals
left join tiers
    on
        totals.trading_day = tiers.trading_day
        and totals.tariff = tiers.tariff
        and totals.traded >= tiers.from_contracts
        and coalesce(totals.traded < tiers.to_contracts, true)
