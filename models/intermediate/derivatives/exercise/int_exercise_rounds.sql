-- An order to exercise or exit is executed up to the position. At expiry a holder exercises all that is in the money
-- and half of what is at the money, but no more than the position less its declines.
-- What one side executes beyond the other is imposed on the other pro rata: whole shares, then one each by largest
-- remainder, then by account. In a member's book the allocations say what is imposed.
-- Each round starts from what the earlier ones left.
{% call rounds() %}
select
    cast(0 as bigint) as round_number,
    cast(null as date) as trading_day,
    cast(null as string) as contract,
    cast(null as string) as account,
    cast(0 as bigint) as held,
    cast(0 as bigint) as executed,
    cast(0 as bigint) as imposed,
    cast(0 as bigint) as closed_to_date

{{ then_each_round() }}

with this_round as (
    select max(round_number) + 1 as round_number from previous_round
),

positions as (
    select
        holdings.*,
        coalesce(earlier.closed_to_date, 0) as closed_before,
        holdings.market_position - coalesce(earlier.closed_to_date, 0) as held
    from {{ ref('int_round_holdings') }} as holdings
    inner join this_round on holdings.round_number = this_round.round_number
    left join previous_round as earlier
        on holdings.contract = earlier.contract and holdings.account = earlier.account
),

automatic as (
    select
        *,
        case when held < 0 then -1 else 1 end as side,
        whole_quotient(abs(held) * expiry_halves + rounds_up, 2) as due_at_expiry
    from positions
),

requests as (
    select
        *,
        case
            when is_exit then least(ordered, abs(held))
            when held <= 0 then 0
            when expiry_halves is null then least(ordered, held)
            else greatest(0, least(due_at_expiry, held - declined))
        end as executed
    from automatic
),

-- What one side asks beyond the other falls on the other side's contracts that no order covers.
burdens as (
    select
        *,
        abs(held) - executed as uncovered,
        greatest(0, -side * sum(side * executed) over (partition by contract)) as burden,
        sum(abs(held) - executed) over (partition by contract, side) as side_uncovered
    from requests
),

shares as (
    select
        *,
        coalesce(whole_quotient(burden * uncovered, nullif(side_uncovered, 0)), 0) as whole_share,
        coalesce((burden * uncovered) % nullif(side_uncovered, 0), 0) as remainder
    from burdens
),

pro_rata as (
    select
        *,
        burden - sum(whole_share) over (partition by contract, side) as left_over,
        row_number() over (partition by contract, side order by remainder desc, account asc) as place
    from shares
),

decided as (
    select
        *,
        case
            when not is_member_book then whole_share + case when place <= left_over then 1 else 0 end
            when is_exit or held < 0 then least(coalesce(allocated, due_at_expiry, 0), uncovered)
            else 0
        end as imposed
    from pro_rata
)

select
    round_number,
    trading_day,
    contract,
    account,
    cast(held as bigint) as held,
    cast(executed as bigint) as executed,
    cast(imposed as bigint) as imposed,
    cast(closed_before + side * (executed + imposed) as bigint) as closed_to_date
from decided
{% endcall %}
