{{ read_input('run', 'quality_warnings') }}
