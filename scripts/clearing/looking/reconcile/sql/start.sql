-- The days, levels and accounts that each file has rows for.
create temporary table contents (file_id int, trading_day date, level varchar, account varchar);

create temporary table found as
select * exclude (cause, is_first_cause, cause_day, explanation) from marts.reconciliation_breaks limit 0;

create temporary macro as_day(cell) as
case when regexp_matches(cell, '\d{4}') then try_strptime(split_part(cell, ' ', 1), ['%Y/%m/%d', '%d.%m.%Y', '%Y-%m-%d'])::date end;

-- A comma is a spreadsheet's decimal one, but only the rest of the file can tell what 1,234 is.
create temporary macro as_number(cell) as
try_cast(
    case
        when not regexp_matches(cell, '[^-.0-9]') then cell
        when not regexp_matches(cell, '^-?[1-9]\d{0,2},\d{3}$|[eE]') then translate(cell, ', ' || chr(160), '.')
    end as decimal(26, 10)
);

-- Takes off what `clearing reports` adds for the sake of spreadsheets and of cp1251.
create temporary macro as_text(cell) as
case
    when contains(cell, '\u') then coalesce(
        try_cast(regexp_replace(to_json(ltrim(cell, ''''))::varchar, '\\(\\u[0-9a-f]{4})', '\1', 'g') as json) ->> '$', cell
    )
    when starts_with(cell, '''') then cell[2:]
    else cell
end;

-- Codes are in capitals, but for those that the book itself spells otherwise.
set variable spelled_otherwise = (
    select list(distinct rpad(left(account, width), 7, '0'))
    from marts.accounts, (values (2), (4), (7)) as levels (width)
    where left(account, width) <> upper(left(account, width))
);

create temporary macro as_account(cell) as
case when list_contains(getvariable('spelled_otherwise'), cell) then cell else upper(cell) end;

-- A firm's code without its padding.
create temporary macro code_of(level, account) as left(account, case level when 'RF' then 2 when 'BF' then 4 else 7 end);

-- The codes under which a row is reported: its own, and those of the firms above it. All get the market's rows.
create temporary macro recipients(level, account) as
case
    when coalesce(account, '') = '' then ['']
    when level = 'RF' or length(account) <= 2 then [left(account, 2)]
    when level = 'BF' or length(account) <= 4 then [left(account, 2), left(account, 4)]
    else [left(account, 2), left(account, 4), account]
end;
