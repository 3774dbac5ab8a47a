{{ config(materialized='ephemeral') }}

select trading_day, day_end as ends_at from {{ ref('int_kase_timetable') }}
