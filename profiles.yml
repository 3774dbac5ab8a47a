clearing:
  target: dev
  outputs:
    dev:
      type: duckdb
      path: "{{ env_var('CLEARING_DATABASE', 'clearing.duckdb') }}"
      threads: 2
      config_options:
        autoinstall_known_extensions: false
