-- A document is issued at its rule's time, or so many minutes after the notice that ended the member's trading.
with members as (
    select distinct
        trading_day,
        member
    from {{ ref('int_fx_accounts') }}
)

select
    members.trading_day,
    members.member,
    rules.item,
    rules.priority,
    rules.follows,
    rules.instrument_groups,
    rules.modes,
    rules.documents,
    moment(days.trading_day, rules.made_before) as made_before,
    case when rules.timing = 'from' then 'from' else 'by' end as timing,
    case
        when rules.issued_at is null then add_seconds(cutoffs.ends_at, rules.minutes_after_notice * 60)
        when rules.timing = 'from' then moment(days.trading_day, rules.issued_at)
        else moment(days.next_working_day, rules.issued_at)
    end as due_at,
    cutoffs.known_at,
    days.is_whole,
    days.as_of
from members
inner join {{ ref('int_fx_run_days') }} as days on members.trading_day = days.trading_day
inner join {{ effective(ref('stg_fx_extract_rules'), ['rule']) }} as rules
    on in_force(rules.valid_from, rules.valid_to, days.trading_day)
left join {{ ref('int_fx_cutoffs') }} as cutoffs
    on members.trading_day = cutoffs.trading_day and members.member = cutoffs.member and rules.follows = cutoffs.rule
where rules.status is null and (rules.follows is null or cutoffs.rule is not null)
