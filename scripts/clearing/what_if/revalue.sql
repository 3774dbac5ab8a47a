-- Runs once the small book is cleared. It marks the published positions and the new ones to the what-if's prices,
-- and puts both in the models' place, so that the margin models can run again. Schema `carried` has the real close.
create table main.marks as
select
    days.contract,
    days.settlement_price,
    coalesce(shocked.shocked_price, days.settlement_price) as price,
    coalesce(shocked.gain, 0) as gain_from_move,
    -- A margined contract earns its change of price at the new tick value; a premium option is simply worth more.
    coalesce(contract_value(days.settlement_price, days.point_value) - case
        when closed.kind = 'premium_option' then closed.contract_value
        else contract_value(closed.settlement_price, days.point_value)
    end, 0) as gain_from_input,
    days.is_option and shocked.contract is not null and (days.volatility_pct is null or days.underlying_price is null)
        as is_rough
from intermediate.int_contract_days as days
left join carried.close_contracts as closed using (contract)
left join intermediate.int_shocked_values as shocked
    on days.contract = shocked.contract and shocked.shock = 'what-if'
where days.is_cleared;

create table main.held as
select trading_day, account, contract, sum(pos_end)::bigint as pos_end, sum(was_held)::bigint as was_held
from (
    select account, contract, pos_end, pos_end as was_held from carried.close_positions where account in (select account from marts.balances)
    union all
    select account, contract, pos_end, 0 from intermediate.int_positions where account <> 'MARKET'
)
cross join (select trading_day from intermediate.int_days where is_cleared)
group by all;

drop table intermediate.int_positions;

-- Only the accounts that trade need their positions added up.
create view intermediate.int_positions as
select *, 0 as pos_at_day_fixing, 0 as pos_at_evening_fixing, 0 as pos_at_settlement_session
from (
    from main.held
    union all
    select trading_day, account, contract, pos_end, pos_end as was_held
    from carried.close_positions
    cross join (select trading_day from intermediate.int_days where is_cleared)
    where account not in (select account from marts.balances)
);

-- Only the close is asked about.
delete from intermediate.int_limit_moments;
delete from intermediate.int_withdrawal_positions;

update intermediate.int_contract_days as days set settlement_price = marks.price
from main.marks
where days.contract = marks.contract and days.is_cleared;

update raw.asset_spots as spots set spot = spot + round_price(percent_of(abs(spot), moved.move_pct))
from (select distinct moves_with, move_pct from intermediate.int_shocked_values where shock = 'what-if') as moved
where spots.asset = moved.moves_with;
