# Numbers and times are typed as text for projects that install this one, where dbt would guess floats.
seeds:
  - name: assets_shipped
    description: >
      The 201 assets that the exchange listed on 2026-09-08. Tariff groups, tick currencies and settlement were
      inferred from the step prices and fees of that list. An empty expiry time is not established.
    config:
      column_types: {tick_size: string, tick_value: string, expiry_time: string}
  - name: calendar_shipped
    description: Every date of 2026, from the exchange's calendar. Dates after October were a plan when it was taken.
  - name: fixed_holidays_shipped
    description: The dates on which the exchange is assumed to hold no clearing, in a year that the calendar does not list.
  - name: fee_tariffs_shipped
    description: The exchange's fee tariff. The last three groups were fitted to its published fees.
    config:
      column_types:
        taker_exchange_pct: string
        taker_clearing_pct: string
        negotiated_exchange_pct: string
        negotiated_clearing_pct: string
        exercise_pct: string
  - name: parameters_shipped
    description: Numeric parameters; docs/derivatives.md says which are the exchange's.
    config:
      column_types: {value: string}
  - name: session_times_shipped
    description: The timetable of the Unified Trading Session.
    config:
      column_types: {time: string}
  - name: payment_kinds_shipped
    description: Kinds of payment in the reports. The numbers are ours, as the exchange's list could not be had.
