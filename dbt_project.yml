name: clearing
version: "0.1.0"
profile: clearing
require-dbt-version: [">=1.11.0", "<1.12.0"]

flags:
  send_anonymous_usage_stats: false

# Vars, all optional, are listed in docs/dbt.md.

models:
  clearing:
    +materialized: table
    staging:
      +schema: staging
      +materialized: view
      derivatives: &derivatives
        +enabled: "{{ ('derivatives' in var('clearing_markets', ['derivatives'])) | as_bool }}"
      fx: &fx
        +enabled: "{{ ('fx' in var('clearing_markets', ['fx'])) | as_bool }}"
    intermediate:
      +schema: intermediate
      derivatives: *derivatives
      fx: *fx
    marts:
      +schema: marts
      +contract: {enforced: true}
      derivatives: *derivatives
      fx: *fx
    reports:
      +schema: reports
      +materialized: view
      +enabled: "{{ ('derivatives' in var('clearing_markets', ['derivatives'])) | as_bool }}"

seeds:
  clearing:
    +schema: seeds
    reference:
      derivatives: *derivatives
      fx: *fx
    demo:
      derivatives:
        +enabled: "{{ (var('clearing_inputs', 'demo') == 'demo' and 'derivatives' in var('clearing_markets', ['derivatives'])) | as_bool }}"
      fx:
        +enabled: "{{ (var('clearing_inputs', 'demo') == 'demo' and 'fx' in var('clearing_markets', ['fx'])) | as_bool }}"

data_tests:
  clearing:
    invariants:
      +tags: [invariant]
      derivatives: *derivatives
      fx: *fx
