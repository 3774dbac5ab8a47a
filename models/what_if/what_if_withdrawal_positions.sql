-- Only the close is asked about.
select * from {{ ref('int_withdrawal_positions') }}
where false
