-- What this run is asked to do, in each market's local time. Each market makes its own window from its row.
{{ run_settings() }}
