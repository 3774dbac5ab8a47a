{{ attach_to('mtm_registers') }}

-- The registers hold what the positions earned and the account was charged, and nothing else.
with earned as (
    select
        trading_day,
        account,
        vm as vm_mtm,
        premium as premium_mtm,
        0 as charges_mtm
    from {{ ref('positions') }}
    union all
    select
        trading_day,
        account,
        0 as vm_mtm,
        0 as premium_mtm,
        amount as charges_mtm
    from {{ ref('account_charges') }}
)

{{ gaps('earned', ref('mtm_registers'), ['trading_day', 'account'], ['vm_mtm', 'premium_mtm', 'charges_mtm']) }}
