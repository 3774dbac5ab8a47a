{{ attach_to('kase_positions') }}

-- Carry-over covers everything up to the cut-off. What left the account after it is added back; if that overdraws
-- the account, the next session carries it.
with late_payments as (
    select
        sessions.ends_at,
        legs.account,
        legs.asset,
        sum(-legs.amount) as amount
    from {{ ref('journal') }} as legs
    inner join {{ ref('kase_sessions') }} as sessions
        on legs.trading_day = sessions.trading_day and legs.booked_at between sessions.cut_off_at and sessions.ends_at
    where
        legs.market = 'kase' and legs.amount < 0 and legs.ledger <> 'unsegregated'
        and legs.entry <> sessions.session || ' session'
    group by sessions.ends_at, legs.account, legs.asset
)

select
    sessions.trading_day,
    sessions.session,
    positions.account,
    positions.asset,
    -coalesce(late_payments.amount, 0) as expected_at_least,
    positions.current_position as actual,
    positions.current_position + coalesce(late_payments.amount, 0) as gap
from {{ ref('kase_sessions') }} as sessions
inner join {{ ref('kase_positions') }} as positions
    on
        sessions.trading_day = positions.trading_day
        and sessions.ends_at >= positions.valid_from
        and sessions.ends_at < positions.valid_to
left join late_payments
    on
        sessions.ends_at = late_payments.ends_at
        and positions.account = late_payments.account
        and positions.asset = late_payments.asset
where
    sessions.state = 'settled' and positions.account_kind like '%+'
    and positions.current_position + coalesce(late_payments.amount, 0) < 0
