{% for side, direction in [('from_account', -1), ('to_account', 1)] %}
    select
        days.trading_day,
        transfers.transfer_id,
        coalesce(transfers.{{ side }}, 'MARKET') as account,
        coalesce(codes.contract, transfers.contract) as contract,
        {{ direction }} * transfers.quantity as quantity
    from {{ ref('stg_position_transfers') }} as transfers
    inner join {{ ref('int_calendar') }} as calendar on transfers.trading_day = calendar.calendar_date
    inner join {{ ref('int_days') }} as days on calendar.trading_day = days.trading_day
    left join {{ ref('int_contract_codes') }} as codes on transfers.contract = codes.code
    where days.takes_events
    {% if not loop.last %}union all{% endif %}
{% endfor %}
