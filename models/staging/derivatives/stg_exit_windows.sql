{{ read_input('derivatives', 'exit_windows') }}
