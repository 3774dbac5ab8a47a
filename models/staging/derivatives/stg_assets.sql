{{ read_input('derivatives', 'assets', shipped=true) }}
