"""Reads out of `restatements` whose money and which payments a correction moved, largest first.

A change is signed from the side of the account or the payer: plus is in its favour.
"""


def _key(column: str) -> str:
    """A column's value within `row_key`."""
    return rf"regexp_extract(row_key, '(?:^|, ){column}=(.*?)(?:, \w+=|$)', 1)"


# Over all of an account's ledgers, so that a register passing into cash is no change.
CORRECTED_ACCOUNTS = f"""
    select account, {_key("market")} as market, trading_day, sum(difference)::decimal(38, 2) as change,
        {_key("asset")} as asset
    from {{restatements}}
    where
        mart = 'journal' and column_name = 'amount'
        and account not in ('MARKET', 'CLEARING_HOUSE', 'EXTERNAL', 'BROKER')
    group by all
    having change <> 0
    order by abs(change) desc, account, trading_day, market, asset
"""
# A run's last restated registers are yet to be paid, unless it restated a session after them too.
CORRECTED_PAYMENTS = f"""
    with changes as (
        select
            *,
            {_key("settlement_code")} as code,
            max(trading_day) over (partition by run_id, mart) as last_day,
            max(trading_day) filter (mart = 'payment_instructions') over (partition by run_id) as last_session
        from {{restatements}}
        where mart in ('payment_instructions', 'settlement_code_balances', 'kase_net_obligations', 'fx_obligations')
    ),
    payments as (
        select code as payer, 'derivatives' as market, trading_day as settle_day, 'RUB' as asset, difference
        from changes where mart = 'payment_instructions' and column_name = 'amount'
        union all
        select code, 'derivatives', null, 'RUB', difference
        from changes
        where
            mart = 'settlement_code_balances' and column_name in ('vm_mtm', 'premium_mtm', 'charges_mtm')
            and {_key("session")} = 'mtm' and trading_day = last_day and coalesce(last_session <= last_day, true)
        union all
        select account, 'kase', trading_day, {_key("asset")}, difference
        from changes where mart = 'kase_net_obligations' and column_name = 'net_obligation'
        union all
        select code, 'fx', try_cast({_key("value_date")} as date), {_key("asset")}, difference
        from changes where mart = 'fx_obligations' and column_name = 'traded'
    )
    select payer, market, settle_day, sum(difference)::decimal(38, 2) as change, asset
    from payments
    where payer <> 'MARKET'
    group by all
    having change <> 0
    order by abs(change) desc, payer, settle_day, market, asset
"""
