name: clearing
version: "0.3.0"
profile: clearing
require-dbt-version: [">=1.11.0", "<1.13.0"]

flags:
  send_anonymous_usage_stats: false

# Vars, all optional, are listed in docs/dbt.md.

on-run-start:
  - "{{ clearing.create_functions() }}"
  - "{{ clearing.note_started_nodes() }}"
on-run-end:
  - "{{ clearing.publish_drafts(results) }}"
  - "{{ clearing.comment_on_inputs(results) }}"

models:
  clearing:
    +materialized: table
    staging:
      +schema: staging
      +materialized: view
      derivatives: &derivatives
        +tags: [derivatives]
        +enabled: "{{ ('derivatives' in var('clearing_markets', ['derivatives'])) | as_bool }}"
      kase: &kase
        +tags: [kase]
        +enabled: "{{ ('kase' in var('clearing_markets', ['kase'])) | as_bool }}"
      ofz: &ofz
        +tags: [ofz]
        +enabled: "{{ ('ofz' in var('clearing_markets', ['ofz'])) | as_bool }}"
      fx: &fx
        +tags: [fx]
        +enabled: "{{ ('fx' in var('clearing_markets', ['fx'])) | as_bool }}"
    intermediate:
      +schema: intermediate
      derivatives: *derivatives
      ofz: *ofz
      kase: *kase
      fx: *fx
    marts:
      +schema: marts
      +contract: {enforced: true}
      +post-hook: &finish_draft {sql: "{{ clearing.finish_draft() }}", transaction: false}
      +persist_docs: {relation: true, columns: true}
      derivatives: *derivatives
      ofz: *ofz
      kase: *kase
      fx: *fx
    reports:
      +schema: reports
      +post-hook: *finish_draft
      +tags: [derivatives]
      +persist_docs: {relation: true, columns: true}
      +materialized: view
      +enabled: "{{ ('derivatives' in var('clearing_markets', ['derivatives'])) | as_bool }}"
    what_if:
      +schema: what_if
      +enabled: "{{ var('clearing_what_if', false) | as_bool }}"

seeds:
  clearing:
    +schema: seeds
    reference:
      derivatives: *derivatives
      ofz: *ofz
      kase: *kase
      fx: *fx

data_tests:
  clearing:
    # The marts' keys and relationships. A refresh holds only a few days of each mart, so it leaves them out.
    marts:
      +tags: [declared]
      +enabled: "{{ (not var('clearing_resumes', false)) | as_bool }}"
    invariants:
      +tags: [invariant]
      derivatives: *derivatives
      ofz: *ofz
      kase: *kase
      fx: *fx
