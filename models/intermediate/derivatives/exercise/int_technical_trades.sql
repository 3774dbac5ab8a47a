-- Each step by which the clearing changes a position, with its margin, premium and fee. A transfer is made at the
-- previous settlement price, with no fee.
with steps as (
    select * from {{ ref('int_conversion_trades') }}
    union all
    select * from {{ ref('int_expiry_trades') }}
),

priced as (
    select
        trades.*,
        contracts.kind,
        contracts.contract_value,
        contracts.given_exercise_fee is not null as is_exercise_fee_given,
        case
            when trades.pays_fee and trades.account <> 'MARKET'
                then times(abs(trades.quantity), contracts.exercise_fee)
            else 0
        end as fee
    from steps as trades
    left join {{ ref('int_contract_days') }} as contracts
        on trades.trading_day = contracts.trading_day and trades.contract = contracts.contract
)

select
    trading_day,
    booked_at,
    account,
    contract,
    reason,
    origin_contract,
    cast(null as string) as reference,
    quantity,
    price,
    entry_value,
    entry_value as morning_entry_value,
    case when kind = 'premium_option' then 0 else times(quantity, contract_value - entry_value) end as vm,
    money(0) as funding,
    case when kind = 'premium_option' then times(-quantity, entry_value) else 0 end as premium,
    case when is_exercise_fee_given then fee else 0 end as exchange_fee,
    -- Null where a fee is due and has no source.
    case when is_exercise_fee_given then 0 else fee end as clearing_fee,
    exit_payment
from priced
union all
select
    transfers.trading_day,
    cast(transfers.trading_day as timestamp) as booked_at,
    transfers.account,
    transfers.contract,
    'transfer' as reason,
    transfers.contract as origin_contract,
    transfers.transfer_id as reference,
    transfers.quantity,
    prices.entry_price as price,
    prices.entry_value,
    prices.morning_entry_value,
    times(transfers.quantity, prices.vm) as vm,
    times(transfers.quantity, prices.funding) as funding,
    times(transfers.quantity, prices.premium) as premium,
    0 as exchange_fee,
    0 as clearing_fee,
    0 as exit_payment
from {{ ref('int_position_transfers') }} as transfers
left join {{ ref('int_contract_days') }} as contracts
    on transfers.trading_day = contracts.trading_day and transfers.contract = contracts.contract
left join {{ ref('int_variation_margin') }} as prices
    on
        contracts.trading_day = prices.trading_day
        and contracts.contract = prices.contract
        and contracts.previous_price = prices.entry_price
