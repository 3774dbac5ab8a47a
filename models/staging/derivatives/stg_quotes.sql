{{ read_input('derivatives', 'quotes') }}
