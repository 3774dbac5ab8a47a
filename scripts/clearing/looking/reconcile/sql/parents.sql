create temporary table misbooked as
select
    trading_day,
    item,
    contract,
    min(account) filter (kind = 'only_ours') as our_account,
    min(account) filter (kind = 'only_theirs') as their_account
from breaks
where subject = 'trade' and kind <> 'differs'
group by all
having our_account <> their_account;

-- A symptom is one figure of one code and contract on one day, whichever reports and fields show it.
create temporary table placed as
select
    breaks.*,
    coalesce(
        if(misbooked.item is not null, 'owner', null), if(breaks.kind <> 'differs', of_rows.figure, null),
        of_fields.figure, of_subjects.figure
    ) as figure_name,
    coalesce(code_of(breaks.level, breaks.account), '') as code,
    dense_rank() over (
        order by breaks.trading_day, figure_name, code, breaks.contract, misbooked.our_account, misbooked.their_account
    ) as symptom
from breaks
left join misbooked
    on (breaks.trading_day, breaks.item, breaks.contract) = (misbooked.trading_day, misbooked.item, misbooked.contract)
    and breaks.subject = 'trade' and breaks.account in (misbooked.our_account, misbooked.their_account)
left join fields as of_rows on breaks.subject = of_rows.subject and of_rows.field = 'row'
left join fields as of_fields on breaks.subject = of_fields.subject and breaks.field = of_fields.field
left join fields as of_subjects on breaks.subject = of_subjects.subject and of_subjects.field = 'rest';

create temporary table symptoms as
select
    symptom,
    trading_day,
    figure_name as figure,
    code,
    coalesce(contract, '') as contract,
    sum(gap) filter (
        field in ('pay', 'in_out_netto', 'var_marg_p', 'var_marg_d', 'var_marg_mtm') and report not like 'monsettl%'
    ) as gap,
    min(report) as report,
    first(concat_ws(' ', report, field, account, contract, item) order by report, item, field) as place
from placed
group by all;

-- Each symptom's parent: the likeliest other symptom that would bring it about.
create temporary table parents as
with spread as (
    select *, unnest(recipients('CL', code)) as recipient from symptoms
),

-- Where a symptom is felt. Empty text is a figure without a code or contract; '*' is any holder of the contract.
reach as (
    select symptom, figure, recipient as code, contract from spread
    union all
    select symptom, figure, recipient, '' from spread where code <> '' and contract <> ''
    union all
    select symptom, figure, if(code = '', '*', ''), contract from symptoms where contract <> ''
    union all
    select symptoms.symptom, symptoms.figure, unnest(recipients('CL', positions.account)), ''
    from symptoms
    inner join marts.positions using (trading_day, contract)
    where symptoms.code = ''
    union all
    -- Fees are charged on the previous day's value, but on a contract's first day on that day's.
    select symptoms.symptom, 'first_value', '*', symptoms.contract
    from symptoms
    inner join marts.contract_days using (trading_day, contract)
    where symptoms.figure in ('price', 'tick_value') and contract_days.previous_price is null
),

offers as (
    select
        reach.figure,
        reach.code,
        reach.contract,
        symptoms.trading_day,
        min({height: -length(symptoms.code), id: symptom, gap: symptoms.gap}) as parent
    from reach
    inner join symptoms using (symptom)
    group by all
),

days as (
    select
        date as trading_day,
        is_settlement_day,
        max(date) filter (is_settlement_day) over (order by date rows between unbounded preceding and 1 preceding)
            as last_settlement_day
    from marts.calendar
),

asks as (
    select
        symptoms.symptom,
        symptoms.gap,
        length(symptoms.code) as depth,
        links.parent as figure,
        links.link,
        links.priority,
        unnest([symptoms.code, '*']) as code,
        case links.link
            when 'any_contract' then ''
            when 'underlying' then options.underlying
            else symptoms.contract
        end as contract,
        symptoms.trading_day - (links.link in ('day_before', 'unpaid', 'earlier', 'undoes'))::int as last_day,
        case
            when links.link in ('earlier', 'undoes') then date '1900-01-01'
            when links.link in ('day_before', 'unpaid') then days.last_settlement_day
            else symptoms.trading_day
        end as first_day
    from symptoms
    inner join links using (figure)
    left join days using (trading_day)
    left join marts.contracts as options on symptoms.contract = options.contract and options.kind like '%option'
    where
        links.parent in (select figure from offers)
        and (links.link <> 'unpaid' or not days.is_settlement_day)
)

select asks.symptom, min({priority: asks.priority, id: offers.parent.id}).id as parent
from asks
asof join offers
    on (asks.figure = offers.figure and asks.code = offers.code and asks.contract = offers.contract)
    and asks.last_day >= offers.trading_day
where
    offers.trading_day >= asks.first_day
    and offers.parent.id <> asks.symptom
    and (asks.link <> 'clients' or -offers.parent.height > asks.depth)
    and (asks.link <> 'undoes' or offers.parent.gap = -asks.gap)
group by asks.symptom;

-- All of a misbooked trade's symptoms come from the account that has it in our books, in its first report.
insert into parents
select later.symptom, min(ours.symptom)
from (from placed where figure_name = 'owner') as later
inner join (from placed where figure_name = 'owner' and kind = 'only_ours') as ours using (item, contract)
where
    (ours.trading_day = later.trading_day and later.kind = 'only_theirs')
    or (ours.trading_day < later.trading_day and ours.report like 'weekend%')
group by later.symptom;
