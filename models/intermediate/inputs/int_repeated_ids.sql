-- The ids of the window that more than one row of a large input has: exact repeats, halves of a trade, or conflicts.
{{ config(enabled=checks_inputs()) }}

-- depends_on: {{ ref('int_last_carried_days') }}
{{ repeated_ids() }}
