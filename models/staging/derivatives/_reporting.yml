sources:
  - name: derivatives
    schema: "{{ var('clearing_input_schema', 'raw') }}"
    tables:
      - name: report_subscriptions
        description: Clients that get a `monsettlcl` report of their own. An account's latest row applies.
        config:
          meta:
            key: [account, valid_from]
            dated_by: valid_from
            required: [account]
            defaults: {valid_from: "1900-01-01", is_subscribed: true}
            references: {account: [accounts.account]}
        columns:
          - {name: account, data_type: account, description: The client.}
          - {name: valid_from, data_type: date, description: First day of this row; empty means always.}
          - {name: is_subscribed, data_type: boolean, description: False ends the subscription.}

      - name: payment_kinds
        description: Overrides and extends the shipped list of kinds in the `pay` and `charges` reports.
        config:
          meta:
            key: [kind]
            required: [kind, type_pay, name]
        columns:
          - {name: kind, data_type: text, description: "A shipped kind, or one of yours from `other_charges`."}
          - {name: type_pay, data_type: bigint, description: The clearing house's number for it. Several kinds may share one.}
          - {name: name, data_type: text, description: Its name in the reports.}
