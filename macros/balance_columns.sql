{# The figures that the balances of accounts, firms and settlement codes all have. #}
{% macro balance_columns() -%}
    amount_beg, vm, premium, charges, in_out_netto, amount_end, vm_mtm, premium_mtm, charges_mtm,
    collateral, net_option_value, money_amount, initial_margin, money_free, max_withdrawal
{%- endmacro %}
