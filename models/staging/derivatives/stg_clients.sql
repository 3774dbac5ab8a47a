{{ read_input('derivatives', 'clients') }}
