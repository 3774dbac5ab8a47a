with known as (
    select account from {{ ref('int_account_days') }}
    union
    select account from {{ ref('stg_accounts') }}
),

-- The version in force on the last cleared day, or the first if all are later.
versions as (
    select
        accounts.*,
        row_number() over (
            partition by accounts.account
            order by
                case when accounts.valid_from <= run_window.last_day then accounts.valid_from end desc nulls last,
                accounts.valid_from asc
        ) as recency
    from {{ ref('stg_accounts') }} as accounts
    cross join {{ ref('int_derivatives_window') }} as run_window
)

select
    known.account,
    versions.name,
    left(known.account, 2) as clearing_firm,
    left(known.account, 4) as brokerage_firm,
    coalesce(versions.settlement_code, left(known.account, 2)) as settlement_code,
    coalesce(versions.pool, 'ordinary') as pool,
    coalesce(versions.client, known.account) as client,
    versions.tariff,
    versions.closed_on
from known
left join versions on known.account = versions.account and versions.recency = 1
