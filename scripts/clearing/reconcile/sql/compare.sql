{#- Adds to `found` each field on which a report, or one side of its trades, differs from ours. #}
{%- import 'shapes.sql' as shapes %}
{%- set shape = shapes | attr(layout.shape) %}
{%- set keys = 'trading_day, level, owner, instrument, subject, item' %}
{%- set days = days | map('literal') | join(', ') %}
{%- set numbers = fields | reject('in', texts) | list %}
{#- A missing trade or contract is one break, shown in this field. Any other missing row breaks in each of its figures. #}
{%- set lead = {'deals': 'vol', 'contracts': 'tick'}.get(layout.shape) %}

{%- macro totals(rows, is_ours) %}
    select
        {{ keys }},
        {{ 'bool_or(is_needed)' if layout.shape == 'contracts' else 'true' }} as is_needed,
        {%- for name in fields %}
        {{ 'max' if name in texts or name == 'price' else 'sum' }}({{ name | identifier }}) as {{ name | identifier }},
        {%- endfor %}
        {{ '' if is_ours else 'file_id, min(line) as line' }}
    from ({{ shape(rows, layout, side, is_ours) }})
    where
        trading_day in ({{ days }})
        {%- if is_ours and firms and layout.shape != 'contracts' %}
        and ({% for firm in firms %}starts_with(owner, {{ firm | literal }}){{ ' or ' if not loop.last }}{% endfor %})
        {%- endif %}
    group by all
{%- endmacro %}

{#- A fee that came to us as one figure is all the exchange's in our reports, which says nothing against their split. #}
{%- macro differs(name) -%}
    {%- set column = name | identifier -%}
    {%- if name in texts -%} coalesce(ours.{{ column }} <> theirs.{{ column }}, ours.{{ column }} is not null)
    {#- A firm's own package leaves the volumes empty. #}
    {%- elif layout.shape == 'contracts' and name in shapes.VOLUMES -%} ours.{{ column }} <> theirs.{{ column }}
    {%- else -%} ours.{{ column }} <> coalesce(theirs.{{ column }}, 0)
    {%- endif -%}
    {%- for exchange, clearing in [
        ('sbor_ex', 'sbor_cc'), ('sbor_ex_mtm', 'sbor_cc_mtm'), ('fee_ex_b', 'fee_cc_b'), ('fee_ex_s', 'fee_cc_s')
    ] if name in (exchange, clearing) %}
        and not coalesce(
            ours.{{ exchange }} > theirs.{{ exchange }}
            and ours.{{ exchange }} + ours.{{ clearing }} = theirs.{{ exchange }} + theirs.{{ clearing }}, false
        )
    {%- endfor -%}
{%- endmacro %}

{#- As many decimals as our own column has, and more only if they matter. #}
{%- macro shown(side, name) -%}
    {%- set value = side ~ '.' ~ name | identifier -%}
    {%- if name in texts -%} {{ value }}::varchar
    {%- else -%} if(
        try_cast({{ value }} as {{ types[name] }}) = {{ value }},
        try_cast({{ value }} as {{ types[name] }})::varchar,
        regexp_replace({{ value }}::varchar, '(\.\d+?)0+$', '\1')
    )
    {%- endif -%}
{%- endmacro %}

create or replace temporary table ours as {{ totals(layout.ours, true) }};

create or replace temporary table theirs as {{ totals('theirs_' ~ layout.name, false) }};

insert into found by name
with expected as (
    select scopes.file_id, ours.*
    from (select *, unnest(recipients(level, owner)) as firm from ours) as ours
    inner join scopes using (trading_day, firm)
    where
        scopes.report = '{{ layout.name }}'
        -- People filter the firms' totals out of a file, so that its columns can be summed.
        and (ours.level = 'CL' or scopes.file_id not in (
            select file_id from contents group by file_id having bool_and(level = 'CL')
        ))
),

pairs as (
    select
        {{ keys }},
        theirs.file_id,
        theirs.line,
        if(ours.is_needed is null, 'only_theirs', 'differs') as kind,
        ours,
        theirs
    from theirs
    left join ours using ({{ keys }})
    where
        (ours.is_needed is null and theirs.is_needed)
        {%- for name in fields %}
        or ({{ differs(name) }})
        {%- endfor %}
    union all by name
    select {{ keys }}, file_id, 'only_ours' as kind, ours
    from (select {{ keys }}, file_id from expected anti join theirs using (file_id, {{ keys }})) as absent
    inner join ours using ({{ keys }})
    where ours.is_needed
),

cells as (
    select
        * exclude (ours, theirs),
        unnest([
            {%- for name in fields %}
            {
                field: '{{ name }}',
                our_value: {{ shown('ours', name) }},
                their_value: {{ shown('theirs', name) }},
                gap: {% if name in texts %} null::decimal(38, 10) {% else %}
                    coalesce(theirs.{{ name | identifier }}, 0)::decimal(38, 10)
                    - coalesce(ours.{{ name | identifier }}, 0)::decimal(38, 10) {% endif %},
                is_different: {{ differs(name) }}
            },
            {%- endfor %}
        ], recursive := true)
    from pairs
)

-- The files of a clearing firm and of its brokerage firms repeat each other's rows, and so each other's breaks.
select
    trading_day,
    '{{ layout.name }}' as report,
    nullif(level, '') as level,
    nullif(owner, '') as account,
    nullif(instrument, '') as contract,
    subject,
    nullif(item, '') as item,
    field,
    kind,
    our_value as ours,
    their_value as theirs,
    gap,
    arg_min(files.source_file, file_id) as source_file,
    arg_min(line, file_id) as source_line
from cells
inner join files using (file_id)
where
    list_contains(files.stated_columns, field)
    and if(kind = 'differs', is_different, {{ "field = '" ~ lead ~ "'" if lead else 'gap <> 0' }})
group by all;
