models:
  - name: int_input_faults
    description: >
      One row for the first fault of each row of a user's table, and one for each key whose rows disagree, account that is
      written in two ways, or unused value that would change a row's meaning. It is built only by plain dbt on tables. Every staging view waits for it, so a row here stops the build.
    data_tests:
      - clearing.has_no_rows:
          name: inputs_fit_their_declaration
