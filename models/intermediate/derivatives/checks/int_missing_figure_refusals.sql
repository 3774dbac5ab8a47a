{{ config(materialized='ephemeral') }}

select
    case kind when 'no_fee' then 'trades' when 'no_dividend' then 'dividend_adjustments' else 'contract_rates' end
        as input_name,
    case kind
        when 'no_fee' then 'taker'
        when 'no_option_fee' then 'taker_fee'
        when 'no_margin_rate' then 'initial_margin'
        else 'amount'
    end as column_name,
    concat(coalesce(contract, 'trades'), ' on ', trading_day) as row_key,
    cast(null as string) as bad_value,
    case kind
        when 'no_fee' then 'there is no column for the taker or for a fee, so the fees are unknown'
        when 'no_option_fee' then 'a trade or an exercise of an option owes a fee, and none is given'
        when 'no_margin_rate' then 'a contract that is held has no margin rate'
        else 'a perpetual that is carried has no dividend adjustment'
    end as cause,
    concat(
        case kind
            when 'no_fee' then 'Add the column taker, or the fees. '
            when 'no_option_fee' then 'Give taker_fee, negotiated_fee and exercise_fee, or the fee on the trade. '
            when 'no_margin_rate'
                then 'Add its initial_margin, or a rate in risk_parameters and its price of the day before. '
            else 'Add the row of that day, zero or not. A share perpetual needs only the input, which may be empty. '
        end,
        'To take it as zero, run with `--assume-zero ',
        case kind when 'no_margin_rate' then 'margin' when 'no_dividend' then 'dividends' else 'fees' end,
        '`, or under dbt with the var clearing_assume_zero.'
    ) as remedy,
    source_file,
    source_line
from {{ ref('int_missing_figures') }}
where not is_assumed_zero
