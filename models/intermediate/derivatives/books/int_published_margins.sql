-- The clearing house may publish a margin for an account, a firm or a settlement code, and it wins at that level.
-- A code padded with zeros, as in its reports, names a firm unless the book has an account of that very code.
with published as (
    select
        margins.*,
        length(margins.code) = 7 and accounts.account is null as may_be_padded
    from {{ ref('stg_published_margins') }} as margins
    left join {{ ref('int_account_days') }} as accounts
        on margins.trading_day = accounts.trading_day and margins.code = accounts.account
),

readings as (
    select published.trading_day, levels.level, published.code, published.initial_margin, 1 as precedence
    from published
    cross join (values ('account'), ('brokerage_firm'), ('clearing_firm'), ('settlement_code')) as levels (level)
    union all
    select trading_day, 'brokerage_firm' as level, left(code, 4) as code, initial_margin, 2 as precedence
    from published
    where may_be_padded and code like '%000' and code not like '%00000'
    union all
    select
        published.trading_day, levels.level, left(published.code, 2) as code, published.initial_margin, 2 as precedence
    from published
    cross join (values ('clearing_firm'), ('settlement_code')) as levels (level)
    where published.may_be_padded and published.code like '%00000'
)

select trading_day, level, code, min_by(initial_margin, precedence) as initial_margin
from readings
group by trading_day, level, code
