{{ read_input('derivatives', 'opening_positions') }}
