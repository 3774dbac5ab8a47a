sources:
  - name: kase
    schema: "{{ var('clearing_input_schema', 'raw') }}"
    tables:
      - name: kase_opening_balances
        description: Settled money and securities at the close of `as_of`.
        config:
          meta:
            key: [account, asset]
            dated_by: as_of
            required: [as_of, account, amount]
            defaults: &tenge {asset: KZT}
            references: &account {account: [kase_accounts.account]}
        columns:
          - {name: as_of, data_type: date, description: Clearing starts on the next trading day.}
          - {name: account, data_type: code, description: The owner.}
          - &asset {name: asset, data_type: code, description: "`KZT` or a security."}
          - {name: amount, data_type: "decimal(18,2)", description: "Tenge, or a whole number of securities."}

      - name: kase_movements
        description: Deposits and withdrawals of money and securities (динамика), other than those paid on an instruction.
        config:
          meta:
            key: [movement_id]
            dated_by: moved_at
            daily: true
            required: [movement_id, moved_at, account, amount]
            defaults: *tenge
            references: *account
        columns:
          - {name: movement_id, data_type: id, description: Your id of the movement.}
          - {name: moved_at, data_type: timestamp, description: Almaty time.}
          - {name: account, data_type: code, description: The owner.}
          - *asset
          - {name: amount, data_type: "decimal(18,2)", description: "Tenge, or a whole number of securities. A withdrawal is negative."}
          - {name: segregated_at, data_type: timestamp, description: When money deposited for an I+ or C+ account was segregated to it (сегрегация). Until then it does not count.}

      - name: kase_blocks
        description: Amounts blocked for clearing settlement (блокировка для расчётов клиринга).
        config:
          meta:
            key: [block_id]
            dated_by: blocked_at
            required: [block_id, blocked_at, account, amount]
            defaults: *tenge
            positive: [amount]
            references: *account
        columns:
          - {name: block_id, data_type: id, description: Your id of the block.}
          - {name: blocked_at, data_type: timestamp, description: Almaty time.}
          - {name: released_at, data_type: timestamp, description: Empty while the block stands.}
          - {name: account, data_type: code, description: The owner.}
          - *asset
          - {name: amount, data_type: "decimal(18,2)", description: "Tenge, or a whole number of securities."}

      - name: kase_withdrawal_instructions
        description: Instructions to withdraw (распоряжения на вывод). An accepted one is paid at once, so give no movement for it.
        config:
          meta:
            key: [instruction_id]
            dated_by: sent_at
            daily: true
            required: [instruction_id, sent_at, account, amount]
            defaults: *tenge
            positive: [amount]
            references: *account
        columns:
          - {name: instruction_id, data_type: id, description: Your id of the instruction. It orders those sent at one moment.}
          - {name: sent_at, data_type: timestamp, description: Almaty time.}
          - {name: account, data_type: code, description: The owner.}
          - *asset
          - {name: amount, data_type: "decimal(18,2)", description: "Tenge, or a whole number of securities."}

      - name: kase_published_limits
        description: The clearing centre's own Single Limit. It wins over the computed one for the rest of its day.
        config:
          meta:
            key: [published_at, account]
            dated_by: published_at
            required: [published_at, account, single_limit]
            references: *account
        columns:
          - {name: published_at, data_type: timestamp, description: Almaty time.}
          - {name: account, data_type: code, description: The account.}
          - {name: single_limit, data_type: "decimal(18,2)", description: Single Limit (Единый лимит) in tenge.}
