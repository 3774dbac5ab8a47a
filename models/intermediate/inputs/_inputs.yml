models:
  - name: int_input_faults
    description: >
      One row for the first fault of each row of a user's table, and one for each key whose rows disagree, account that is
      written in two ways, or unused value that would change a row's meaning. It is built only by plain dbt on tables. Every staging view waits for it, so a row here stops the build.
    data_tests:
      - clearing.has_no_rows:
          name: inputs_fit_their_declaration
  - name: int_input_digests
    description: >
      One row per input and day, with the count and hash of its rows, and one per market for the project itself. It is
      built only by plain dbt on tables.
  - name: int_last_carried_days
    description: One row per market whose published days this build carries on from. It is built only by plain dbt on tables.
  - name: int_table_faults
    description: One row per input that has lost all its rows, and per table whose name nearly is an input's.
  - name: int_repeated_ids
    description: One row per id that repeats in a large input. It is built only by plain dbt on tables.
