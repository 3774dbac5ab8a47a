-- Of a member's instructions under one rule, the one that ends trading first counts.
with ranked as (
    select
        *,
        -- Each early settlement covers its own instruments, but a member finishes only once.
        row_number() over (
            partition by trading_day, member, case when kind <> 'early_finish' then rule end
            order by ends_at, rule, known_at
        ) as place
    from {{ ref('int_fx_instructions') }}
    where ends_at is not null
)

select
    ranked.trading_day,
    ranked.member,
    ranked.kind,
    ranked.rule,
    rules.item,
    rules.instrument_groups,
    rules.modes,
    ranked.ends_at,
    ranked.known_at
from ranked
inner join {{ ref('int_fx_rules') }} as rules on ranked.trading_day = rules.trading_day and ranked.rule = rules.rule
where ranked.place = 1
