seeds:
  - name: vocabulary
    description: >
      One row for each thing that Russian files and brokers' terminals have other words for. The file reader uses all of
      it, and plain dbt what shows a cancellation or another currency.
    config:
      enabled: "{{ (var('clearing_inputs', 'demo') == 'tables' and not var('clearing_resumes', false)) | as_bool }}"
      column_types: {kind: string, meaning: string, words: string}
    columns:
      - name: kind
        description: >
          `header`: a column's other headers, the likeliest first. `value`: a permitted value's other spellings.
          `currency`: the names of the currency in which a market is kept. `unused_header`: headers that are known and
          not booked. `pattern`: a regular expression for what an unused column may hold. `minus`: one for the words
          that make a column's number negative.
      - {name: meaning, description: "The column, value, market or subject."}
      - {name: words, description: "In lower case, with a comma and a space between them; or the regular expression."}
