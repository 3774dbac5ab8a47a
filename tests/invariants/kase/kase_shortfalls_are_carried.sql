{{ attach_to('kase_carry_overs') }}

-- Repos are decided from sums at the cut-off; shortfalls are read afterwards from the published position changes.
with left_short as (
    select
        trading_day,
        session,
        account,
        asset,
        carried as amount
    from {{ ref('kase_shortfalls') }}
)

{{ gaps('left_short', ref('kase_carry_overs'), ['trading_day', 'session', 'account', 'asset'], ['amount']) }}
