{{ config(materialized='ephemeral') }}

with timetable as (
    select * from {{ ref('stg_fx_timetable') }}
    where status is null
),

extract_rules as (
    select * from {{ ref('stg_fx_extract_rules') }}
    where status is null
),

known_lists as (
    select 'instrument_groups' as column_name, instrument_group as words from {{ ref('stg_fx_instruments') }}
    union
    select 'follows' as column_name, rule as words from {{ ref('stg_fx_timetable') }}
    where kind in ('standing_order', 'request', 'early_finish')
    union
    select 'modes' as column_name, 'order_book negotiated one_code additional_first additional_second' as words
    union
    select
        'documents' as column_name,
        'trade_extract surcharge_report order_register confirmations analytic_trades' as words
),

rules as (
    select
        'fx_timetable' as input_name, rule, instrument_groups, modes,
        cast(null as string) as follows, cast(null as string) as documents, source_file, source_line
    from timetable
    union all
    select
        'fx_extract_rules' as input_name, rule, instrument_groups, modes, follows, documents, source_file, source_line
    from extract_rules
),

used_lists as (
    select *, 'instrument_groups' as column_name, instrument_groups as words from rules
    union all
    select *, 'modes' as column_name, modes as words from rules
    union all
    select *, 'follows' as column_name, follows as words from rules
    union all
    select *, 'documents' as column_name, documents as words from rules
),

used_words as (
    select input_name, column_name, rule, source_file, source_line, {{ each_word('words') }} as word from used_lists
),

hours as (
    select
        *,
        case
            when kind = 'request' and requested_by is null then 'requested_by'
            when
                kind = 'request'
                and moment(valid_from, requested_after) >= moment(valid_from, requested_by)
                then 'requested_by'
            when kind <> 'request' and ends_at is null then 'ends_at'
            when kind in ('session', 'terminal', 'pause', 'long_pause') and starts_at is null then 'starts_at'
            when moment(valid_from, starts_at) >= moment(valid_from, ends_at) then 'ends_at'
        end as column_name
    from timetable
)

select
    used_words.input_name,
    used_words.column_name,
    used_words.rule as row_key,
    used_words.word as bad_value,
    'the rule names something unknown' as cause,
    'Correct the word; docs/fx.md lists the groups, modes, rules and documents.' as remedy,
    used_words.source_file,
    used_words.source_line
from used_words
left join known_lists on used_words.column_name = known_lists.column_name and covers(known_lists.words, used_words.word)
where used_words.word <> '' and known_lists.words is null
union all
select
    'fx_timetable' as input_name,
    column_name,
    rule as row_key,
    case column_name when 'requested_by' then requested_by when 'ends_at' then ends_at end as bad_value,
    'a time of the rule is missing, or is not after its start' as cause,
    'Give the whole rule: a row replaces the earlier one in every column.' as remedy,
    source_file,
    source_line
from hours
where column_name is not null
union all
select
    'fx_extract_rules' as input_name,
    'issued_at' as column_name,
    rule as row_key,
    issued_at as bad_value,
    'the rule has no time of issue' as cause,
    'Give issued_at, or both follows and minutes_after_notice.' as remedy,
    source_file,
    source_line
from extract_rules
where issued_at is null and (follows is null or minutes_after_notice is null)
