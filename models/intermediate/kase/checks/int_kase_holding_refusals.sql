{% set first_date = '(select span.first_date from ' ~ ref('int_kase_span') ~ ' as span)' %}
{% set too_early = ('It is not after the day of the opening balances.', 'Remove it, or open the books earlier.') %}
{% set fraction = (
    'amount', "asset <> 'KZT' and amount <> floor(amount)",
    'Any asset but KZT is a security, and securities are whole.', 'Correct the amount or the asset.'
) %}

{{ kase_refusals('kase_opening_balances', ref('stg_kase_opening_balances'), "account || ', ' || asset", [
    fraction,
    ('as_of', add_days('as_of', 1) ~ ' <> ' ~ first_date,
        'Other opening balances are of a later day.', 'Give them all as of one day.'),
]) }}
union all
{{ kase_refusals('kase_movements', ref('stg_kase_movements'), 'movement_id', [
    fraction,
    ('moved_at', 'cast(moved_at as date) < ' ~ first_date) + too_early,
    ('segregated_at', 'segregated_at < moved_at', 'Money cannot be segregated before it arrives.', 'Correct the time.'),
]) }}
union all
{{ kase_refusals('kase_blocks', ref('stg_kase_blocks'), 'block_id', [
    fraction,
    ('released_at', 'released_at < blocked_at', 'The block is released before it is placed.', 'Correct the time.'),
]) }}
union all
{{ kase_refusals('kase_withdrawal_instructions', ref('stg_kase_withdrawal_instructions'), 'instruction_id', [
    fraction,
    ('sent_at', 'cast(sent_at as date) < ' ~ first_date) + too_early,
]) }}
union all
{{ kase_refusals('kase_income_transfers', ref('stg_kase_income_transfers'), 'transfer_id', [
    ('trading_day', 'trading_day < ' ~ first_date) + too_early,
    ('payer', 'payer is null and receiver is null', 'The transfer has neither payer nor receiver.', 'Name your account.'),
]) }}
