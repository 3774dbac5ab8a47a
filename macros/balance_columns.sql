{# The figures that the balances of accounts, firms and settlement codes all have. #}
{% macro balance_columns() -%}
    amount_beg, vm, premium, charges, in_out_netto, amount_end, vm_mtm, premium_mtm, charges_mtm,
    collateral, net_option_value, money_amount, initial_margin, money_free, max_withdrawal
{%- endmacro %}


{# The figures that the intraday limits of accounts and settlement codes both have. #}
{% macro limit_columns(margin) -%}
    money_amount, vm_reserve, net_option_value, unbooked_premium, {{ margin }} as initial_margin, released_margin,
    {{ money('money_amount + vm_reserve + net_option_value + unbooked_premium - ' ~ margin) }} as money_free,
    rmt_vm,
    {{ margin }} as rmt_im,
    {{ money('money_amount + rmt_vm - ' ~ margin) }} as npr1,
    {{ money('money_amount + rmt_vm - ' ~ percent_of(margin, 'npr2_margin_pct')) }} as npr2
{%- endmacro %}
