-- What a user's own tables break of their declaration. `clearing refresh` has its reader and its gate instead.
{{ config(enabled=checks_inputs()) }}

with findings as (
    {{ declared_faults() }}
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
)

select distinct
    input_name,
    column_name,
    row_key,
    bad_value,
    case check_name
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
        when 'reference' then concat('the code is not listed in ', wanted)
    end as cause,
    case
        when check_name = 'key' then 'Keep one row for each key.'
        when check_name = 'required' then 'Fill it in, or add the column.'
        when check_name = 'misspelt' then 'Correct its name, or name it quite differently.'
        when check_name = 'type' then 'Write it like 1234.56, true, 2026-03-24 or 18:58:00.'
        when check_name = 'scale' then 'Round it yourself; nothing is rounded here.'
        when check_name = 'moment' then 'Give the local time of the market, like 2026-03-24 18:58:00.'
        when check_name in ('account', 'rounded_id') then 'Load the column as text, with all its digits.'
        when check_name = 'allowed' then concat('Write one of: ', wanted, '.')
        when check_name = 'reference' then concat('Correct the code, or add it to ', wanted, '.')
        else 'Check the value and its sign.'
    end as remedy
from faults
