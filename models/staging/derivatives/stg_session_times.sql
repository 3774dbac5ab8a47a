{{ read_input('derivatives', 'session_times', shipped=true) }}
