{#- Adds to `found` each field on which a report, or one side of its trades, differs from ours. #}
{%- import 'shapes.sql' as shapes with context %}
{%- set shape = shapes | attr(layout.shape) %}
{%- set keys = 'trading_day, level, owner, instrument, subject, item' %}
{%- set days = days | map('literal') | join(', ') %}
{%- set numbers = fields | reject('in', texts) | list %}
{#- A missing trade or contract is one break, shown in this field. Any other missing row breaks in each of its figures. #}
{%- set lead = {'deals': 'vol', 'contracts': 'tick'}.get(layout.shape) %}

{%- macro totals(rows, is_ours) %}
    {#- Our positions are one row a key already. #}
    {%- set is_summed = not (is_ours and layout.shape == 'positions') %}
    select
        {{ keys }},
        {{ 'bool_or(is_needed)' if layout.shape == 'contracts' else 'true' }} as is_needed,
        {%- for name in fields %}
        {{ ('max' if name in texts or name == 'price' else 'sum') if is_summed }}({{ name | identifier }})
            {{- '::' ~ types[name] if is_ours }} as {{ name | identifier }},
        {%- endfor %}
        {{ '' if is_ours else 'file_id, min(line) as line' }}
    from ({{ shape(rows, layout, side, is_ours) }})
    where
        trading_day in ({{ days }})
        {%- if is_ours and firms and layout.shape != 'contracts' %}
        and ({% for firm in firms %}starts_with(owner, {{ firm | literal }}){{ ' or ' if not loop.last }}{% endfor %})
        {%- endif %}
    {{ 'group by all' if is_summed }}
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

-- Nearly every row of theirs is alone under its key, and agrees. One pass finds the others, and only those are opened.
create or replace temporary table matches as
select
    theirs.file_id,
    theirs.line,
    ours.rowid as our_row,
    ours.rowid is null {%- for name in fields if name in stated %} or ({{ differs(name) }}){% endfor %} as differs
from ({{ shape('theirs_' ~ layout.name, layout, side, false) }}) as theirs
left join ours using ({{ keys }})
where trading_day in ({{ days }});

-- A row repeated exactly counts once, unless it is a payment without an id.
create or replace temporary table opened as
with repeated as (
    select file_id, our_row from matches group by all having count(*) > 1
),

doubtful as (
    select file_id, line from matches where differs
    union all
    select file_id, line from matches semi join repeated using (file_id, our_row)
)

select
    rows.* exclude (line),
    min(rows.line) as line,
    {%- if layout.shape == 'payments' %}
    if(rows.id_pay is null, rows.line, null) as unnumbered_line,
    {%- endif %}
from theirs_{{ layout.name }} as rows
semi join doubtful on rows.file_id = doubtful.file_id and rows.line is not distinct from doubtful.line
group by all;

create or replace temporary table theirs as {{ totals('opened', false) }};

insert into found by name
with answering as (
    select
        file_id,
        trading_day,
        firm,
        -- People filter the firms' totals out of a file, so that its columns can be summed.
        file_id in (select file_id from contents group by file_id having bool_and(level = 'CL')) as has_clients_only
    from scopes
    where report = '{{ layout.name }}'
),

expected as (
    select answering.file_id, ours.our_row
    from (
        select rowid as our_row, trading_day, level, unnest(recipients(level, owner)) as firm from ours where is_needed
    ) as ours
    inner join answering using (trading_day, firm)
    where ours.level = 'CL' or not answering.has_clients_only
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
    from (from expected anti join matches using (file_id, our_row)) as absent
    inner join ours on absent.our_row = ours.rowid
),

cells as (
    select
        * exclude (ours, theirs),
        unnest(list_filter([
            {%- for name in fields %}
            if(kind <> 'differs' or ({{ differs(name) }}), {
                field: '{{ name }}',
                our_value: {{ shown('ours', name) }},
                their_value: {{ shown('theirs', name) }},
                gap: {% if name in texts %} null::decimal(38, 10) {% else %}
                    coalesce(theirs.{{ name | identifier }}, 0)::decimal(38, 10)
                    - coalesce(ours.{{ name | identifier }}, 0)::decimal(38, 10) {% endif %}
            }, null),
            {%- endfor %}
        ], lambda cell: cell is not null), recursive := true)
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
    and (kind = 'differs' or {{ "field = '" ~ lead ~ "'" if lead else 'gap <> 0' }})
group by all;
