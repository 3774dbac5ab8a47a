{{ config(materialized='ephemeral') }}

with mentions as (
    select
        case kind
            when 'standing_order' then 'fx_standing_orders'
            when 'early_finish' then 'fx_early_finishes'
            else 'fx_settlement_requests'
        end as input_name,
        trading_day,
        member,
        source_file,
        source_line
    from {{ ref('int_fx_instructions') }}
    union all
    select
        'fx_document_requests' as input_name,
        asked.trading_day,
        asked.member,
        asked.source_file,
        asked.source_line
    from {{ ref('stg_fx_document_requests') }} as asked
    inner join {{ ref('int_fx_days') }} as days on asked.trading_day = days.trading_day
)

select
    mentions.input_name,
    'member' as column_name,
    cast(min(mentions.trading_day) as string) as row_key,
    mentions.member as bad_value,
    'the member has no account on that day' as cause,
    'Correct the code, or add the member to fx_accounts.' as remedy,
    mentions.source_file,
    mentions.source_line
from mentions
left join {{ ref('int_fx_accounts') }} as accounts
    on mentions.trading_day = accounts.trading_day and mentions.member = accounts.member
where accounts.member is null
group by mentions.input_name, mentions.member, mentions.source_file, mentions.source_line
