"""Margin calls as they stand now. `marts.margin_calls` follows them only from one close to the next."""

# $1 is the last cleared day, and $2 the moment reached since. Net deposits between them go to the oldest call first.
UNPAID_CALLS = """
    with deposited as (
        select accounts.settlement_code, greatest(sum(journal.amount), 0) as since_close
        from journal inner join accounts using (account)
        where market = 'derivatives' and event = 'cash_movement' and trading_day > $1 and booked_at <= $2::timestamp
        group by all
    )
    select
        settlement_code, called_on, amount, deadline, status,
        least(
            outstanding,
            sum(outstanding) over (partition by settlement_code order by called_on) - coalesce(since_close, 0)
        ) as unpaid
    from margin_calls
    left join deposited using (settlement_code)
    where trading_day = $1
    qualify unpaid > 0
"""
