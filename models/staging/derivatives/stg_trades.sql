{{ read_input('derivatives', 'trades') }}
