{{ read_input('run', 'run_settings') }}
