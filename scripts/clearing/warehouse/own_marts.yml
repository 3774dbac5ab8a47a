# Marts that the `clearing` command writes itself, described in the manner of the dbt ones.
models:
  - name: runs
    description: One row per refresh that had work to do, and per undo, close, repair and acknowledgement. A run that published nothing appears at the next publication.
    columns:
      - {name: run_id, data_type: bigint, description: Counts from 1.}
      - {name: started_at, data_type: timestamp, description: UTC.}
      - {name: finished_at, data_type: timestamp, description: UTC; empty if the run was killed.}
      - {name: outcome, data_type: string, description: "`published`, `refused`, `failed`, `interrupted`, or `unchanged` for a run with nothing new after one of those three."}
      - {name: version, data_type: string, description: Release of clearing.}
      - {name: fingerprint, data_type: string, description: "Hash of the models, macros, invariants and reference seeds."}
      - {name: files, data_type: string, description: JSON object of each new or changed file and its SHA-256.}
      - {name: first_day, data_type: date, description: First day that the run cleared.}
      - {name: last_day, data_type: date, description: Last day that the run cleared.}
      - {name: days_cleared, data_type: bigint, description: "Trading days cleared, reopened ones included."}
      - {name: land_seconds, data_type: "decimal(12,3)", description: "Hashing, reading and merging files."}
      - {name: check_seconds, data_type: "decimal(12,3)", description: "The quality gate, which runs beside the build."}
      - {name: build_seconds, data_type: "decimal(12,3)", description: "dbt's models and invariants, and writing the marts beside them."}
      - {name: publish_seconds, data_type: "decimal(12,3)", description: "Writing the last marts and the restatements, up to the catalog."}
      - {name: message, data_type: string, description: "Why the run reopened days or did not publish, or what an undo, a close or a repair did."}
      - {name: command, data_type: string, description: "`refresh`, `undo`, `close`, `repair` or `acknowledge`."}
      - {name: undone_in_run, data_type: bigint, description: "The undo that took it back, if any."}
      - {name: user_name, data_type: string, description: The system user who ran it; empty in a run of an earlier release.}
      - {name: reason, data_type: string, description: "What `--reason` said, if anything."}

  - name: alarms
    description: >
      One row per alarm (тревога): an exception as it was first published, and how it ended. It is the log of notices,
      so no correction or undo removes a row or changes what was raised.
    columns:
      - {name: alarm_id, data_type: bigint, description: Counts from 1.}
      - {name: market, data_type: string, description: Market of the exception.}
      - {name: trading_day, data_type: date, description: Its day.}
      - {name: kind, data_type: string, description: "Its kind, such as `margin_call`."}
      - {name: account, data_type: string, description: "Account or settlement code concerned, if any."}
      - {name: instrument, data_type: string, description: "Contract or instrument concerned, if any."}
      - {name: reference, data_type: string, description: "Id of the input row concerned, or the moment at which a client was first seen short."}
      - {name: amount, data_type: "decimal(18,2)", description: Money at stake when it was raised. Do not sum it.}
      - {name: message, data_type: string, description: What the exception said then.}
      - {name: raised_in_run, data_type: bigint, description: The run that raised it.}
      - {name: raised_at, data_type: timestamp, description: UTC.}
      - {name: ended_as, data_type: string, description: "`acknowledged` or `cause_gone`; empty while it stands."}
      - {name: ended_in_run, data_type: bigint, description: The run that ended it.}
      - {name: ended_at, data_type: timestamp, description: UTC.}
      - {name: ended_by, data_type: string, description: The system user of that run.}
      - {name: reason, data_type: string, description: "Why it ended: the acknowledgement's reason, or how the cause went."}
      - {name: gone_in_run, data_type: bigint, description: "The run that found the cause gone, even if that was after an acknowledgement."}
      - {name: cause, data_type: string, description: "The key of the exception that shows it, by which later runs know it."}

  - name: landed_files
    description: One row per version of a delivered file and input table in it.
    columns:
      - {name: run_id, data_type: bigint, description: The run that landed it.}
      - {name: file, data_type: string, description: Path within the input folder.}
      - {name: sha256, data_type: string, description: Hash of the file as delivered.}
      - {name: input_name, data_type: string, description: The input table.}
      - {name: row_count, data_type: bigint, description: Rows read.}
      - {name: replaced_in_run, data_type: bigint, description: "The run that landed a newer version, if any."}
      - {name: landed_as, data_type: string, description: "Parquet file that keeps its rows, relative to the warehouse."}
      - {name: taken_as, data_type: string, description: "What it is to its previous version: `first`, `cumulative`, `nightly`, `rolling`, `edit`, or the user's `add` or `replace`."}
      - {name: undone_in_run, data_type: bigint, description: "The undo that took it back, if any."}

  - name: dropped_rows
    description: One row per input row that a later version of its file removed. Each is also a `dropped_row` exception.
    columns:
      - {name: run_id, data_type: bigint, description: The run that dropped it.}
      - {name: market, data_type: string, description: Market of the input.}
      - {name: input_name, data_type: string, description: The input table.}
      - {name: row_key, data_type: string, description: "The values of the row's key, with commas between them."}
      - {name: trading_day, data_type: date, description: The date in the row; empty if it has none.}
      - {name: account, data_type: string, description: "The row's `account`, if it has that column."}
      - {name: source_file, data_type: string, description: The file that had brought it.}
      - {name: source_line, data_type: bigint, description: Its line in that version of the file.}
      - {name: reason, data_type: string, description: "Why it was dropped, in a sentence."}
      - {name: row_values, data_type: string, description: "The whole row, as a JSON object of texts."}

  - name: restatements
    description: One row per published figure that a later run changed.
    columns:
      - {name: run_id, data_type: bigint, description: The run that changed it.}
      - {name: mart, data_type: string, description: Where the figure is.}
      - {name: trading_day, data_type: date, description: Day of the mart's row.}
      - {name: account, data_type: string, description: "Account of the row, if it has one."}
      - {name: row_key, data_type: string, description: "The row's key, as `column=value` pairs."}
      - {name: kind, data_type: string, description: "Whether the row was `changed`, `added` or `removed`."}
      - {name: column_name, data_type: string, description: The figure.}
      - {name: old_value, data_type: string, description: As published before; empty in an added row.}
      - {name: new_value, data_type: string, description: As published by this run; empty in a removed row.}
      - {name: difference, data_type: "decimal(38,10)", description: "New less old, if the figure is a number."}

  - name: quality_results
    description: One row per published run and check of the quality gate.
    columns:
      - {name: run_id, data_type: bigint, description: The run.}
      - {name: market, data_type: string, description: Market of the input.}
      - {name: input_name, data_type: string, description: The input table.}
      - {name: suite, data_type: string, description: "`declaration`, `market`, or the name of your own suite."}
      - {name: check_name, data_type: string, description: The check.}
      - {name: column_name, data_type: string, description: "Column checked, if just one."}
      - {name: severity, data_type: string, description: "`error` or `warning`."}
      - {name: description, data_type: string, description: What was expected.}
      - {name: success, data_type: boolean, description: Whether every row passed.}
      - {name: checked_rows, data_type: bigint, description: Rows checked.}
      - {name: failed_rows, data_type: bigint, description: Rows that did not pass.}

  - name: reconciliations
    description: One row per day, report and firm that `clearing reconcile` has compared, as of its latest comparison.
    columns:
      - {name: trading_day, data_type: date, description: Day of the report.}
      - {name: report, data_type: string, description: "Such as `mon` or `f04`."}
      - {name: firm, data_type: string, description: "Clearing firm, brokerage firm or account that the file is for; empty text for f07 and o07."}
      - {name: source_file, data_type: string, description: The clearing house's file.}
      - {name: run_id, data_type: bigint, description: The refresh whose marts it was compared with.}
      - {name: reconciled_at, data_type: timestamp, description: UTC.}

  - name: reconciliation_breaks
    description: >
      One row per figure on which the clearing house's reports and ours disagree (расхождение). Reconciling a report
      again replaces its breaks; a refresh leaves them.
    columns:
      - {name: trading_day, data_type: date, description: Day of the report.}
      - {name: report, data_type: string, description: "Such as `mon` or `f04`."}
      - {name: level, data_type: string, description: "`CL`, `BF` or `RF`; firm levels repeat their clients' gaps. Null for f07 and o07."}
      - {name: account, data_type: string, description: "The report's `kod`. Null for f07 and o07."}
      - {name: contract, data_type: string, description: "Contract, if the row has one."}
      - {name: subject, data_type: string, description: "What the row is about, such as `trade`, `position` or `money`."}
      - {name: item, data_type: string, description: "The rest of the row's key: a trade's id and side, or a kind of payment."}
      - {name: field, data_type: string, description: The report's column.}
      - {name: kind, data_type: string, description: "`differs`, or `only_ours` or `only_theirs` for a row that one side lacks."}
      - {name: ours, data_type: string, description: Our value.}
      - {name: theirs, data_type: string, description: The clearing house's value.}
      - {name: gap, data_type: "decimal(38,10)", description: "Theirs less ours, if the field is a number."}
      - {name: cause, data_type: string, description: "The likely cause, such as `price`, `tick_value`, `swap_rate`, `missing_trade`, `fee` or `late_cash`."}
      - {name: is_first_cause, data_type: boolean, description: True where the disagreement starts; false for its consequences.}
      - {name: cause_day, data_type: date, description: Day on which it is first seen.}
      - {name: explanation, data_type: string, description: "Where it starts and what to check, in words."}
      - {name: source_file, data_type: string, description: The clearing house's file.}
      - {name: source_line, data_type: bigint, description: Line in it; null if it lacks the row.}
