{{ read_input('derivatives', 'calendar', shipped=true) }}
