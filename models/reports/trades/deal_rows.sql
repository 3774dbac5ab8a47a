{{ config(materialized='ephemeral') }}

with bits as (
    select
        32 as option_exercise, -- 0x20
        128 as expiry, -- 0x80
        8388608 as option_lapse, -- 0x800000
        33554432 as clearing, -- 0x2000000
        67108864 as negotiated, -- 0x4000000
        1073741824 as futures_execution, -- 0x40000000
        4503599627370496 as perpetual_exit, -- 0x10000000000000
        288230376151711744 as forced, -- 0x400000000000000
        576460752303423488 as linked -- 0x800000000000000
),

technical as (
    select
        trades.*,
        row_number() over (
            partition by trades.trading_day
            order by
                trades.booked_at asc, trades.contract asc, trades.account asc, trades.reason asc,
                trades.origin_contract asc, trades.reference asc nulls first
        ) as step,
        bits.clearing + case
            when trades.reason in ('expiry', 'delivery') then bits.futures_execution + bits.expiry
            when trades.reason = 'payout' then bits.option_exercise + bits.expiry
            when trades.reason = 'lapse' then bits.option_lapse + bits.expiry
            when trades.reason in ('exercise', 'assignment', 'opened_by_exercise', 'opened_by_assignment')
                then bits.option_exercise
            when trades.reason = 'exit' then bits.perpetual_exit
            when trades.reason = 'forced_exit' then bits.perpetual_exit + bits.forced
            when trades.reason = 'opened_by_exit' then bits.perpetual_exit + bits.linked
            when trades.reason = 'opened_by_forced_exit' then bits.perpetual_exit + bits.forced + bits.linked
            when trades.reason = 'transfer' then 0
        end as signs
    from {{ ref('technical_trades') }} as trades
    -- The report covers whole days, and an open day already has its expiries.
    inner join {{ ref('clearing_sessions') }} as sessions on trades.trading_day = sessions.trading_day
    cross join bits
),

-- A technical trade has one side: the other is the clearing house.
deals as (
    select
        trades.trading_day, trades.trade_id, trades.traded_at, trades.contract, trades.buyer, trades.seller,
        trades.price, trades.quantity, trades.buyer_vm, trades.buyer_premium, trades.buyer_exchange_fee,
        trades.buyer_clearing_fee, trades.seller_exchange_fee, trades.seller_clearing_fee,
        case when trades.taker = 'negotiated' then bits.negotiated else 0 end as signs
    from {{ ref('cleared_trades') }} as trades
    cross join bits
    union all
    select
        trading_day,
        concat('T', replace(cast(trading_day as string), '-', ''), '-', step) as trade_id,
        booked_at as traded_at,
        contract,
        case when quantity > 0 then account else 'MARKET' end as buyer,
        case when quantity < 0 then account else 'MARKET' end as seller,
        price,
        abs(quantity) as quantity,
        case when quantity > 0 then vm else -vm end as buyer_vm,
        case when quantity > 0 then premium else -premium end as buyer_premium,
        exchange_fee as buyer_exchange_fee,
        clearing_fee as buyer_clearing_fee,
        exchange_fee as seller_exchange_fee,
        clearing_fee as seller_clearing_fee,
        signs
    from technical
)

select
    deals.trade_id as id_deal,
    deals.contract as isin,
    deals.price,
    deals.quantity as vol,
    cast(deals.traded_at as date) as date,
    {{ format_moment('deals.traded_at', '%H:%M:%S') }} as time,
    deals.trading_day as date_clr,
    nullif(deals.buyer, 'MARKET') as kod_buy,
    case when deals.buyer <> 'MARKET' then deals.buyer_vm end as var_marg_b,
    case when deals.buyer <> 'MARKET' then deals.buyer_premium end as prem_buy,
    case
        when deals.buyer <> 'MARKET' then cast(deals.buyer_exchange_fee + deals.buyer_clearing_fee as decimal(18, 2))
    end as fee_buy,
    case when deals.buyer <> 'MARKET' then deals.buyer_exchange_fee end as fee_ex_b,
    case when deals.buyer <> 'MARKET' then deals.buyer_clearing_fee end as fee_cc_b,
    case when deals.buyer <> 'MARKET' then deals.signs end as signs_buy,
    nullif(deals.seller, 'MARKET') as kod_sell,
    case when deals.seller <> 'MARKET' then -deals.buyer_vm end as var_marg_s,
    case when deals.seller <> 'MARKET' then -deals.buyer_premium end as prem_sell,
    case
        when deals.seller <> 'MARKET' then cast(deals.seller_exchange_fee + deals.seller_clearing_fee as decimal(18, 2))
    end as fee_sell,
    case when deals.seller <> 'MARKET' then deals.seller_exchange_fee end as fee_ex_s,
    case when deals.seller <> 'MARKET' then deals.seller_clearing_fee end as fee_cc_s,
    case when deals.seller <> 'MARKET' then deals.signs end as signs_sell,
    contracts.kind in ('margined_option', 'premium_option') as is_option
from deals
inner join {{ ref('contracts') }} as contracts on deals.contract = contracts.contract
