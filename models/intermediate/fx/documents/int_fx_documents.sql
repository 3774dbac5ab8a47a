-- A member is owed each extract that has a trade, a report of any surcharge, and the registers that it asks for.
with sizes as (
    select trading_day, member, 'order_register' as document, count(*) as row_count
    from {{ ref('int_fx_orders') }}
    group by trading_day, member
    union all
    select trading_day, member, 'confirmations' as document, count(*) as row_count
    from {{ ref('int_fx_sides') }}
    group by trading_day, member
    union all
    select sides.trading_day, sides.member, 'analytic_trades' as document, count(*) as row_count
    from {{ ref('int_fx_sides') }} as sides
    inner join {{ ref('int_fx_trade_legs') }} as legs on sides.trade_id = legs.trade_id
    group by sides.trading_day, sides.member
),

owed as (
    select
        accounts.trading_day,
        accounts.member,
        'surcharge_report' as document,
        count(*) as row_count
    from {{ ref('stg_fx_surcharges') }} as charged
    inner join {{ ref('int_fx_accounts') }} as accounts
        on charged.trading_day = accounts.trading_day and charged.account = accounts.account
    group by accounts.trading_day, accounts.member
    union all
    select
        asked.trading_day,
        asked.member,
        asked.document,
        coalesce(sizes.row_count, 0) as row_count
    from {{ ref('stg_fx_document_requests') }} as asked
    inner join {{ ref('int_fx_accounts') }} as accounts
        on asked.trading_day = accounts.trading_day and asked.member = accounts.member
    left join sizes
        on asked.trading_day = sizes.trading_day and asked.member = sizes.member and asked.document = sizes.document
    group by asked.trading_day, asked.member, asked.document, sizes.row_count
),

scheduled as (
    select
        owed.*,
        issues.item,
        issues.timing,
        issues.due_at,
        issues.is_whole or issues.due_at <= issues.as_of as is_issued,
        row_number() over (
            partition by owed.trading_day, owed.member, owed.document
            order by issues.priority nulls last, issues.due_at nulls last, issues.item nulls last
        ) as place
    from owed
    left join {{ ref('int_fx_issue_times') }} as issues
        on
            owed.trading_day = issues.trading_day
            and owed.member = issues.member
            and covers(issues.documents, owed.document)
)

select
    trading_day,
    member,
    'trade_extract' as document,
    item,
    timing,
    due_at,
    count(*) as row_count
from {{ ref('int_fx_extract_lines') }}
group by trading_day, member, item, timing, due_at
union all
select
    trading_day,
    member,
    document,
    item,
    timing,
    due_at,
    row_count
from scheduled
-- One that no rule issues is kept, to be refused.
where place = 1 and (is_issued or due_at is null)
