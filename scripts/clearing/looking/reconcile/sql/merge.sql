-- This comparison takes the place of earlier ones of the same day, report and firm. The rest are kept.
create temporary table compared as
select
    trading_day,
    report,
    firm,
    min(source_file) as source_file,
    (select max(run_id) from marts.runs where outcome = 'published') as run_id,
    {{ now | literal }}::timestamp as reconciled_at
from scopes
where status = 'cleared'
group by all;

create temporary table reconciliations as
select * from compared
union all
select * from marts.reconciliations anti join compared using (trading_day, report, firm);

create temporary table breaks as
with kept as (
    select * exclude (cause, is_first_cause, cause_day, explanation)
    from marts.reconciliation_breaks as earlier
    anti join (select trading_day, report, source_file from scopes) as files using (trading_day, report, source_file)
    where not exists (
        select 1
        from compared, unnest(recipients(earlier.level, earlier.account)) as codes (firm)
        where (compared.trading_day, compared.report, compared.firm) = (earlier.trading_day, earlier.report, codes.firm)
    )
)

select *, false as is_new from kept
union all by name
select *, true as is_new from found;
