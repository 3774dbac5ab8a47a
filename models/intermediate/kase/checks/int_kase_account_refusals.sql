{% set by_code = "case when settle_code in ('Z0', 'B0') then '0' else '+' end" %}
{% set by_asset = "case when asset <> 'KZT' then '+' end" %}

-- Wherever an input names an account, with the family (+ or 0) that the row needs.
with uses as (
    {% for name, key, column, family, is_live in [
        ('kase_opening_balances', "account || ', ' || asset", 'account', by_asset, 'true'),
        ('kase_movements', 'movement_id', 'account', by_asset, 'true'),
        ('kase_blocks', 'block_id', 'account', by_asset, 'true'),
        ('kase_withdrawal_instructions', 'instruction_id', 'account', by_asset, 'true'),
        ('kase_published_limits', as_text('published_at') ~ " || ', ' || account", 'account', 'null', 'true'),
        ('kase_orders', 'order_id', 'account', by_code, 'true'),
        ('kase_trades', 'trade_id', 'buyer', by_code, 'status is null'),
        ('kase_trades', 'trade_id', 'seller', by_code, 'status is null'),
        ('kase_income_transfers', 'transfer_id', 'payer', "'+'", 'true'),
        ('kase_income_transfers', 'transfer_id', 'receiver', "'+'", 'true'),
        ('kase_accounts', 'account', 'securities_account', "'+'", 'true'),
    ] -%}
        select
            '{{ name }}' as input_name,
            '{{ column }}' as column_name,
            {{ key }} as row_key,
            {{ column }} as used_account,
            cast({{ family }} as string) as family,
            source_file,
            source_line
        from {{ ref('stg_' ~ name) }}
        where {{ column }} is not null and {{ is_live }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    uses.input_name,
    uses.column_name,
    uses.row_key,
    uses.used_account as bad_value,
    case
        when accounts.account is null then 'The account is not in kase_accounts.'
        else 'The account is ' || accounts.kind || ', and this row needs a ' || uses.family || ' account.'
    end as cause,
    case
        when accounts.account is null then 'List it there with its kind, or correct the code.'
        else 'Use a + account for securities, T0, Yn and income transfers, and a 0 account for Z0 and B0.'
    end as remedy,
    uses.source_file,
    uses.source_line
from uses
left join {{ ref('stg_kase_accounts') }} as accounts on uses.used_account = accounts.account
where accounts.account is null or substr(accounts.kind, 2) <> uses.family
union all
{{ kase_refusals('kase_accounts', ref('stg_kase_accounts'), 'account', [
    ('account', "account in ('MARKET', 'CLEARING_HOUSE', 'EXTERNAL')",
        'The journal keeps this name for the other side of an entry.', 'Give the account another code.'),
    ('securities_account', "kind like '%0' and securities_account is null",
        'A 0 account holds only money.', 'Name the + account that holds its securities.'),
    ('securities_account', "kind like '%+' and securities_account <> account",
        'A + account holds its own securities.', 'Leave the column empty.'),
]) }}
