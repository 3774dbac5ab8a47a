-- What a user's own tables break of their declaration. `clearing refresh` has its reader and its gate instead.
{{ config(enabled=checks_inputs()) }}

-- depends_on: {{ ref('int_repeated_ids') }}
with findings as (
    {{ declared_faults() }}
),

spellings as (
    {{ account_spellings() }}
),

unused as (
    {{ unused_values() }}
),

vocabulary as (
    select
        kind,
        meaning,
        words,
        concat(', ', words, ', ') as listed
    from {{ ref('vocabulary') }}
),

signs as (
    select
        max(case when kind = 'pattern' and meaning = 'status' then words end) as status_header,
        max(case when kind = 'pattern' and meaning = 'cancellation' then words end) as cancelling_value,
        max(case when kind = 'unused_header' and meaning = 'currency' then listed end) as currency_headers,
        concat(
            ', , -, null, none, n/a, false',
            max(case when kind = 'value' and meaning = 'false' then listed end),
            max(case when kind = 'value' and meaning = 'in_force' then listed end)
        ) as quiet_values
    from vocabulary
),

doubts as (
    select
        unused.input_name,
        unused.row_key,
        unused.column_name,
        unused.said,
        case
            when unused.is_event and regexp_extract(unused.said, signs.cancelling_value, 0) <> '' then 'cancelled'
            when
                unused.is_event and regexp_extract(unused.column_name, signs.status_header, 0) <> ''
                and not contains(signs.quiet_values, concat(', ', unused.said, ', ')) then 'cancelled'
            when
                contains(signs.currency_headers, concat(', ', replace(unused.column_name, '_', ' '), ', '))
                and not contains(own.listed, concat(', ', unused.said, ', ')) then 'currency'
        end as check_name
    from unused
    cross join signs
    left join vocabulary as own on own.kind = 'currency' and unused.market = own.meaning
    where unused.said <> ''
),

faults as (
    select
        input_name,
        row_key,
        split_part(finding, chr(31), 1) as check_name,
        split_part(finding, chr(31), 2) as column_name,
        split_part(finding, chr(31), 3) as wanted,
        nullif(split_part(finding, chr(31), 4), '') as bad_value
    from findings
    where finding is not null
    union all
    select
        input_name,
        row_key,
        check_name,
        column_name,
        '' as wanted,
        said as bad_value
    from doubts
    where check_name is not null
    union all
    select
        min(input_name) as input_name,
        account as row_key,
        'letter_case' as check_name,
        'account' as column_name,
        '' as wanted,
        concat(min(written), ' and ', max(written)) as bad_value
    from spellings
    group by account
    having count(account) > 1 and min(written) <> max(written)
    union all
    select input_name, null as row_key, check_name, null as column_name, '' as wanted, bad_value
    from {{ ref('int_table_faults') }}
)

select distinct
    input_name,
    column_name,
    row_key,
    bad_value,
    case check_name
        when 'emptied' then 'the input had rows at the last build, and now its table is absent or empty'
        when 'near_miss' then 'a table has nearly the name of this input, and its rows would be lost'
        when 'key' then 'rows with the same key have different values'
        when 'required' then 'a required value is empty'
        when 'misspelt' then 'a column looks like a misspelling of this one, whose values would be lost'
        when 'type' then concat('the value is not a ', wanted)
        when 'scale' then concat('the number has more than ', wanted, ' decimals')
        when 'moment' then 'the moment has no time of day, or has a time zone'
        when 'account' then 'an account is 7 Latin letters or digits'
        when 'rounded_id' then 'the id was stored as a rounded number, and its digits are lost'
        when 'allowed' then 'the value is not one of those allowed'
        when 'positive' then 'the number must be above zero'
        when 'not_negative' then 'the number must not be negative'
        when 'percentage' then 'a percentage lies between 0 and 100'
        when 'up_to' then concat('the number is too large to be real; the limit is ', wanted)
        when 'reference' then concat('the code is not listed in ', wanted)
        when 'sides' then 'the trade has neither a buyer nor a seller'
        when 'letter_case' then 'two accounts differ only in letter case'
        when 'cancelled' then 'an unused column seems to cancel the row'
        when 'currency' then 'the currency is not the one in which this input is kept'
    end as cause,
    case
        when check_name = 'emptied' then 'Load it again. If it is meant to be empty, build once with --full-refresh.'
        when check_name = 'near_miss' then 'Give it the name of the input, or move it to another schema.'
        when check_name = 'key' then 'Keep one row for each key.'
        when check_name = 'required' then 'Fill it in, or add the column.'
        when check_name = 'misspelt' then 'Correct its name, or name it quite differently.'
        when check_name = 'type' then 'Write it like 1234.56, true, 2026-03-24 or 18:58:00.'
        when check_name = 'scale' then 'Round it yourself; nothing is rounded here.'
        when check_name = 'moment' then 'Give the local time of the market, like 2026-03-24 18:58:00.'
        when check_name in ('account', 'rounded_id') then 'Load the column as text, with all its digits.'
        when check_name = 'allowed' then concat('Write one of: ', wanted, '.')
        when check_name = 'reference' then concat('Correct the code, or add it to ', wanted, '.')
        when check_name = 'sides' then 'Fill in our side, or leave out the trades of others.'
        when check_name = 'letter_case' then 'If they are two, list both in accounts. If not, write them alike.'
        when check_name = 'cancelled' then 'Say so in status, or leave out the row or the column.'
        when check_name = 'currency' then 'Convert the amount, or leave out the row or the column.'
        else 'Check the value and its sign.'
    end as remedy
from faults
