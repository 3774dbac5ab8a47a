-- Follows each symptom back to one that has no parent, and names the cause of that.
create temporary table explained as
with recursive lineage as (
    select symptom, symptom as root from symptoms anti join parents using (symptom)
    union all
    select parents.symptom, lineage.root from parents inner join lineage on parents.parent = lineage.symptom
),

roots as (
    select * from symptoms anti join parents using (symptom)
),

holdings as (
    select roots.*, contracts.tick_currency, abs(positions.held) as held, abs(positions.held) * contracts.tick_value as tick
    from roots
    inner join (select *, unnest([pos_beg, pos_end]) as held from marts.positions) as positions
        on roots.trading_day = positions.trading_day and roots.code = positions.account and roots.contract = positions.contract
    inner join marts.contract_days as contracts
        on roots.trading_day = contracts.trading_day and roots.contract = contracts.contract
    where roots.figure = 'position_result'
),

-- Where f07 does not show why margin differs, the gap may: a wrong price costs whole ticks on each contract held,
-- give or take the two roundings of a contract's value.
hints as (
    select
        symptom,
        case
            when bool_or(
                abs(gap) * 2 > tick
                and least(abs(gap) % nullif(tick, 0), tick - abs(gap) % nullif(tick, 0))
                <= if(tick_currency = 'RUB', 0, held * 0.02)
            ) then 'price'
            when bool_or(
                tick_currency <> 'RUB'
                and trading_day not in (select trading_day from reconciliations where report like '%07')
            ) then 'tick_value'
        end as cause
    from holdings
    group by symptom
),

named as (
    select
        roots.symptom as root,
        roots.trading_day as cause_day,
        roots.place,
        case
            when not figures.is_carried then coalesce(hints.cause, figures.cause)
            when roots.trading_day = (select min(trading_day) from settled_days) then 'opening_state'
            when (calendar.previous_trading_day, if(roots.report like '_pos', roots.report, 'mon')) in (
                select (trading_day, report) from reconciliations
            ) then figures.cause
            else 'earlier_day'
        end as cause
    from roots
    inner join figures using (figure)
    left join hints using (symptom)
    left join marts.calendar on roots.trading_day = calendar.date
)

select
    placed.* exclude (figure_name, code, symptom),
    named.cause,
    placed.symptom = named.root and named.cause <> 'earlier_day' as is_first_cause,
    named.cause_day,
    named.explanation
from placed
left join lineage using (symptom)
left join (
    select *, format('Starts on {} at {}. {}', cause_day, place, advice) as explanation
    from named left join causes using (cause)
) as named using (root);
