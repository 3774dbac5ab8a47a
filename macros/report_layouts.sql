{# The levels of a report's `account` column, and how many characters of a client's code each keeps in its `kod`. #}
{% macro report_levels() -%}
    (select 'CL' as level, 7 as width union all select 'BF' as level, 4 as width union all select 'RF' as level, 2 as width)
{%- endmacro %}


{# The columns of mon, monsettl and monsettlcl. #}
{% macro money_columns() -%}
    date, kod, account, type, amount_beg, var_marg, prem, in_out_netto, fut_sbor, opt_sbor, nov, go, amount_end, free,
    sbor_ex, sbor_cc, charges, var_marg_mtm, prem_mtm, charges_mtm, fut_sbor_mtm, opt_sbor_mtm, amount_end_mtm,
    sbor_ex_mtm, sbor_cc_mtm
{%- endmacro %}
