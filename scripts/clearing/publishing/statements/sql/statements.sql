-- An account that changed hands gets a statement for each owner, and one that is closed gets none for later days.
with days as (
    select closes.trading_day, closes.account, coalesce(owners.client, closes.account) as client
    from marts.balances as closes
    left join client_balances as owners using (trading_day, account)
    left join accounts using (account)
    where
        closes.session = 'mtm'
        and closes.trading_day between $first and $last
        and coalesce(closes.trading_day <= accounts.closed_on, true)
        and closes.account = coalesce($account, closes.account)
        and starts_with(closes.account, $prefix)
),

spells as (
    select account, client, min(trading_day) as first_day, max(trading_day) as last_day
    from (
        select
            *,
            row_number() over (partition by account order by trading_day)
            - row_number() over (partition by account, client order by trading_day) as spell
        from days
    )
    where client = coalesce($client, client)
    group by account, client, spell
),

-- A side of a trade is a line, and about as often closes a lot.
sizes as (
    select account, sum(lines) as lines
    from (
        select unnest([buyer, seller]) as account, 2 as lines from marts.cleared_trades
        where trading_day between $first and $last
        union all
        select account, 1 from marts.positions where trading_day between $first and $last
        union all
        select account, 8 from days
    )
    group by account
),

versions as (
    select account, valid_from, name from given_accounts
)

select
    row_number() over in_order as statement,
    sum(sizes.lines) over in_order // $lines_at_once as batch,
    spells.*,
    versions.name,
    coalesce(given_clients.name, versions.name) as client_name,
    given_clients.tax_id
from spells
inner join sizes using (account)
asof left join versions on spells.account = versions.account and spells.last_day >= versions.valid_from
left join given_clients on spells.client = given_clients.client
window in_order as (order by spells.account, spells.first_day)
