clearing:
  target: dev
  outputs:
    dev:
      type: duckdb
      path: "{{ env_var('CLEARING_DATABASE', 'clearing.duckdb') }}"
      threads: 2
      config_options:
        autoinstall_known_extensions: false
    # Needs the `spark` extra. The master, the metastore and all sizes come from Spark's own configuration.
    spark:
      type: spark
      method: session
      host: session
      schema: default
      threads: 4
