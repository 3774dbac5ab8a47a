select
    charged.trading_day,
    charged.account,
    accounts.member,
    accounts.settlement_code,
    money(-charged.amount) as amount,
    documents.item,
    documents.timing,
    documents.due_at
from {{ ref('stg_fx_surcharges') }} as charged
inner join {{ ref('int_fx_accounts') }} as accounts
    on charged.trading_day = accounts.trading_day and charged.account = accounts.account
inner join {{ ref('fx_documents') }} as documents
    on accounts.trading_day = documents.trading_day and accounts.member = documents.member
where documents.document = 'surcharge_report'
