{{ read_input('derivatives', 'parameters', shipped=true) }}
