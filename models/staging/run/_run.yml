sources:
  - name: run
    description: What `clearing refresh` tells the models about this run. Not user input; absent under plain dbt.
    schema: "{{ var('clearing_input_schema', 'raw') }}"
    tables:
      - name: run_settings
        description: >
          One row per market, in its local time. A table rather than vars, because a changed var discards dbt's
          parse cache.
        config:
          meta:
            time_zones: {derivatives: Europe/Moscow, ofz: Europe/Moscow, kase: Asia/Almaty, fx: Europe/Moscow}
        columns:
          - {name: market, data_type: text, description: The market.}
          - {name: first_day, data_type: date, description: First date of the window; empty in a full build.}
          - {name: through, data_type: date, description: "Date on which the run ends, if the user named an end."}
          - {name: through_at, data_type: timestamp, description: "That end, if it has a time of day."}
          - {name: clock, data_type: timestamp, description: The present moment.}
          - {name: published_through, data_type: date, description: Last whole day published before this run.}
          - {name: published_as_of, data_type: timestamp, description: "How far the day after it is published, if at all."}
          - {name: book, data_type: text, description: "`member` or `market`, if the user fixed it."}
          - {name: zero_fees_through, data_type: date, description: Last day on which a fee that no input gives is zero.}
          - {name: zero_margin_through, data_type: date, description: The same for a margin rate.}
          - {name: zero_dividends_through, data_type: date, description: The same for a dividend adjustment.}
          - {name: expected_inputs, data_type: text, description: "The inputs that must come every day, if the user listed them."}
      - name: deliveries
        description: The days for which each input's files speak. An input that was ever delivered has a row.
        columns:
          - {name: input_name, data_type: text, description: The input.}
          - {name: first_day, data_type: date, description: The first date for which the file speaks.}
          - {name: last_day, data_type: date, description: "A date that it has rows of, or names. Empty for a file with neither."}
          - {name: landed_at, data_type: timestamp, description: "When it was landed, in the market's time."}
          - {name: is_assumed, data_type: boolean, description: "No file came, and an earlier run was told to clear `last_day`."}
      - name: quality_warnings
        description: The quality gate's warnings, on their way to `exceptions`.
        columns:
          - {name: market, data_type: text, description: Market of the input.}
          - {name: warned_on, data_type: date, description: Calendar date of the row.}
          - {name: kind, data_type: text, description: The check that warned.}
          - {name: account, data_type: text, description: "Account concerned, if any."}
          - {name: instrument, data_type: text, description: "Contract or instrument concerned, if any."}
          - {name: reference, data_type: text, description: Key of the row.}
          - {name: message, data_type: text, description: What was seen.}
