# Typed as text for projects that install this one, where dbt would read item 1.10 as the number 1.1.
seeds:
  - name: fx_instruments_shipped
    description: The instruments that the exchange's timetable names, and three listed since. Some have stopped trading.
    config:
      column_types: {item: string, base_weight: string, second_weight: string}
  - name: fx_timetable_shipped
    description: Items 1.1 to 3.2 of the exchange's timetable, and its paragraphs on derivatives terminals as T to T.4.
    config:
      column_types: {item: string, starts_at: string, ends_at: string, requested_after: string, requested_by: string}
  - name: fx_extract_rules_shipped
    description: Items 4.1 to 4.11 of the exchange's timetable.
    config:
      column_types: {item: string, made_before: string, issued_at: string}
  - name: fx_fixed_holidays
    description: >
      Holidays that fall on the same date every year, from the `holidays` package. They are assumed wherever
      `fx_holidays` has no row for the asset and date. `make holidays` writes this file.
  - name: fx_moving_holidays
    description: >
      Every other weekday off, and each weekend day that works, from 2025 to two years ahead. They have the same source,
      and are assumed in the same way.
