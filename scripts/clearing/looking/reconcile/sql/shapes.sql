{#
    Each shape gives a report's rows, ours or theirs, the same keys: trading_day, level, owner, instrument, subject and
    item. A key that does not apply is empty text. A field that is null in our rows is one that we cannot know.
#}

{% set VOLUMES = ['volume', 'trades', 'interest', 'low', 'high', 'open', 'close'] %}

{# Opening charges come as one figure, so until they are paid we cannot say how much of a code's charges is fees. #}
{% macro is_unitemised() -%}
    (rows.date, rows.account, rows.kod) in (
        select (date, account, kod) from reports.payment_rows where comment = 'opening_charges'
    )
{%- endmacro %}


{% macro money(rows, layout, side, is_ours) %}
    select
        rows.* {% if is_ours %} replace (
            {%- for fee in ['fut_sbor', 'opt_sbor', 'sbor_ex', 'sbor_cc'] %}
            if(unitemised, null, {{ fee }}) as {{ fee }},
            {%- endfor %}
            {#- A warehouse that has not been refreshed since an upgrade lacks the last two. #}
            {%- for fee in ['fut_sbor_mtm', 'opt_sbor_mtm', 'sbor_ex_mtm', 'sbor_cc_mtm'] if fee in types %}
            if(unitemised and date not in (select settle_day from marts.payment_instructions), null, {{ fee }}) as {{ fee }},
            {%- endfor %}
        ) {% endif %},
        date as trading_day,
        account as level,
        kod as owner,
        '' as instrument,
        if(type = 'PL', 'collateral', 'money') as subject,
        '' as item
    from (select *, {{ is_unitemised() }} as unitemised from {{ rows }} as rows) as rows
{% endmacro %}


{% macro positions(rows, layout, side, is_ours) %}
    select *, date as trading_day, account as level, kod as owner, isin as instrument, 'position' as subject, '' as item
    from {{ rows }}
{% endmacro %}


{# Each side numbers its payments in its own way, so they are compared by kind. Collateral is compared in mon. #}
{% macro payments(rows, layout, side, is_ours) %}
    select
        rows.*,
        rows.date as trading_day,
        rows.account as level,
        rows.kod as owner,
        '' as instrument,
        case
            when kinds.is_cash then 'cash'
            when kinds.is_adjustment then 'adjustment'
            when {{ layout.name == 'pay' }} then 'paid_charge'
            when kinds.is_fee then 'fee'
            else 'charge'
        end as subject,
        if(
            subject = 'paid_charge' and {{ is_unitemised() }},
            'all charges',
            concat_ws(' ', rows.type_pay::bigint, kinds.kind)
        ) as item
    from {{ rows }} as rows
    left join (
        select
            type_pay,
            min(kind) as kind,
            bool_or(kind in ('deposit', 'withdrawal')) as is_cash,
            bool_or(kind in ('vm_adjustment', 'premium_adjustment', 'charges_adjustment')) as is_adjustment,
            bool_or(kind in ('futures_fee', 'options_fee')) as is_fee
        from marts.payment_kinds
        group by type_pay
    ) as kinds on rows.type_pay = kinds.type_pay
    where rows.type = 'MN'
{% endmacro %}


{# One side of each trade. Technical trades have no id in common, so they are compared by their sort. #}
{% macro deals(rows, layout, side, is_ours) %}
    {%- set bits = 'coalesce(rows.signs_' ~ side ~ ', 0)::ubigint' %}
    select
        rows.* replace (
            if(subject = 'trade', rows.time, null) as time,
            if(subject = 'trade', {{ bits }} & {{ 0x4000000 }}, null) as signs_{{ side }}
        ),
        {% if layout.is_weekend %} rows.date {% else %} coalesce(rows.date_clr, calendar.trading_day, rows.date) {% endif %}
            as trading_day,
        'CL' as level,
        rows.kod_{{ side }} as owner,
        rows.isin as instrument,
        if(subject = 'trade', rows.id_deal || ' {{ side }}', '{{ side }}') as item
    from (
        select
            *,
            case
                when {{ bits }} & {{ 0x800000000000000 + (0x20 if 'f04' in layout.name else 0) }} <> 0 then 'opening'
                when {{ bits }} & {{ 0x10000000000000 + 0x400000000000000 + 0x20 }} <> 0 then 'conversion'
                when {{ bits }} & {{ 0x80 + 0x800000 + 0x40000000 }} <> 0 then 'expiry'
                when {{ bits }} & {{ 0x2000000 }} <> 0 then 'transfer'
                else 'trade'
            end as subject
        from {{ rows }} as rows
        where kod_{{ side }} is not null
    ) as rows
    left join marts.calendar on rows.date = calendar.date
{% endmacro %}


{#
    The exchange lists every contract and the whole market's volume. A row that one side lacks matters only if
    the book holds or trades the contract, and only a whole-market book knows the volumes.
#}
{% macro contracts(rows, layout, side, is_ours) %}
    {%- set volumes = VOLUMES if layout.name == 'f07' else VOLUMES[:3] %}
    select
        rows.* replace (
            {%- for name in volumes %}
            if(sessions.book = 'market', rows.{{ name | identifier }}, null) as {{ name | identifier }},
            {%- endfor %}
        ),
        rows.date as trading_day,
        '' as level,
        '' as owner,
        rows.contract as instrument,
        'contract' as subject,
        '' as item,
        ({{ is_ours }} or sessions.book = 'market') and (rows.volume > 0 or rows.interest > 0) as is_needed
    from {{ rows }} as rows
    left join marts.clearing_sessions as sessions on rows.date = sessions.trading_day
{% endmacro %}
