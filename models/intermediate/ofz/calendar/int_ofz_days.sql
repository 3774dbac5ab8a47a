{{ config(materialized='ephemeral') }}

select trading_day from {{ ref('int_derivatives_days') }}
