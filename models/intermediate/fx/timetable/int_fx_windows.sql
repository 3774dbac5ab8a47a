-- A member may trade from the start of the instrument's session until the earliest end that applies: the session's
-- own, or that of the member's early settlement or early finish.
with members as (
    select distinct
        trading_day,
        member
    from {{ ref('int_fx_accounts') }}
),

all_modes as (
    select 'order_book negotiated one_code additional_first additional_second' as words
),

modes as (
    select {{ each_word('words') }} as mode from all_modes
),

-- Where sessions overlap, trading needs all of them.
sessions as (
    select
        instruments.trading_day,
        instruments.instrument,
        instruments.instrument_group,
        modes.mode,
        coalesce(instruments.closure, case when rules.rule is null then 'not_listed' else 'open' end) as status,
        rules.item,
        rules.ends_at,
        max(rules.starts_at) over (
            partition by instruments.trading_day, instruments.instrument, modes.mode
        ) as opens_at,
        row_number() over (
            partition by instruments.trading_day, instruments.instrument, modes.mode
            order by rules.ends_at nulls last, rules.rule nulls last
        ) as place
    from {{ ref('int_fx_instruments') }} as instruments
    cross join modes
    left join {{ ref('int_fx_rules') }} as rules
        on
            instruments.trading_day = rules.trading_day
            and instruments.closure is null
            and rules.kind = 'session'
            and covers(rules.instrument_groups, instruments.instrument_group)
            and covers(rules.modes, modes.mode)
),

shortened as (
    select
        sessions.trading_day,
        members.member,
        sessions.instrument,
        sessions.mode,
        sessions.status,
        sessions.opens_at,
        coalesce(cutoffs.ends_at, sessions.ends_at) as closes_at,
        coalesce(cutoffs.item, sessions.item) as item,
        row_number() over (
            partition by sessions.trading_day, members.member, sessions.instrument, sessions.mode
            order by cutoffs.ends_at nulls last, cutoffs.item nulls last
        ) as place
    from sessions
    inner join members on sessions.trading_day = members.trading_day
    left join {{ ref('int_fx_cutoffs') }} as cutoffs
        on
            members.trading_day = cutoffs.trading_day
            and members.member = cutoffs.member
            and sessions.ends_at > cutoffs.ends_at
            and covers(cutoffs.instrument_groups, sessions.instrument_group)
            and covers(cutoffs.modes, sessions.mode)
    where sessions.place = 1
)

select
    trading_day,
    member,
    instrument,
    mode,
    status,
    opens_at,
    closes_at,
    item
from shortened
where place = 1
