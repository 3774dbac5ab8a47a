{{ config(materialized='ephemeral') }}

select trading_day from {{ ref('int_fx_run_days') }}
where is_whole
