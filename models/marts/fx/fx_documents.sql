with order_counts as (
    select
        trading_day,
        member,
        count(*) as row_count
    from {{ ref('int_fx_orders') }}
    group by trading_day, member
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
        case when asked.document = 'order_register' then coalesce(order_counts.row_count, 0) end as row_count
    from {{ ref('stg_fx_document_requests') }} as asked
    inner join {{ ref('int_fx_accounts') }} as accounts
        on asked.trading_day = accounts.trading_day and asked.member = accounts.member
    left join order_counts on asked.trading_day = order_counts.trading_day and asked.member = order_counts.member
    group by asked.trading_day, asked.member, asked.document, order_counts.row_count
),

scheduled as (
    select
        owed.*,
        issues.item,
        issues.timing,
        issues.due_at,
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
from {{ ref('fx_extract_lines') }}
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
where place = 1
