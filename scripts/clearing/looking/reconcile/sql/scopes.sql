-- The days whose settlement session is behind us. The last of them may still be open.
create temporary table settled_days as
select trading_day from marts.clearing_sessions union select trading_day from marts.clearing_firm_balances;

-- What each file answers for: any row of ours for that day and firm that it lacks is a break.
create temporary table scopes as
with file_days as (
    select distinct file_id, trading_day from contents
),

package_days as (
    select package, starts_with(report, 'weekend') as is_weekend, min(trading_day) as trading_day
    from files inner join file_days using (file_id)
    group by all
    having count(distinct trading_day) = 1
),

-- A file without rows takes its day from the files beside it, or else from its package's name.
days as (
    select * from file_days
    union all
    select
        files.file_id,
        coalesce(
            package_days.trading_day,
            try_strptime(regexp_extract_all(files.source_file, '20\d{6}')[-1], '%Y%m%d')::date
        )
    from files
    left join package_days
        on files.package = package_days.package and starts_with(files.report, 'weekend') = package_days.is_weekend
    where files.file_id not in (select file_id from file_days)
),

-- A name is believed unless every row belies it. Otherwise the rows tell: the highest level present, and no lower
-- than the brokerage firm for trades, which have no levels.
widths as (
    select
        file_id,
        coalesce(bool_or(starts_with(account, named_firm)), true) and any_value(named_firm) is not null as is_named,
        min(if(report like '%04', 4, length(code_of(level, account)))) as width
    from files left join contents using (file_id)
    group by file_id
),

firms as (
    select distinct
        file_id,
        case when report like '%07' then '' when is_named then named_firm else left(account, width) end as firm
    from files inner join widths using (file_id) left join contents using (file_id)
)

select
    files.file_id,
    files.report,
    files.source_file,
    days.trading_day,
    firms.firm,
    case
        when days.trading_day is null or firms.firm is null then 'untold'
        when days.trading_day <= (
            select previous_trading_day from marts.calendar where date = (select min(trading_day) from settled_days)
        ) then 'earlier'
        when starts_with(files.report, 'weekend') then 'cleared'
        when days.trading_day in (select trading_day from marts.clearing_sessions) then 'cleared'
        when starts_with(files.report, 'monsettl') and days.trading_day in (from settled_days) then 'cleared'
        else 'uncleared'
    end as status
from files
inner join days using (file_id)
inner join firms using (file_id);

select distinct status, report, source_file, trading_day from scopes order by all;
