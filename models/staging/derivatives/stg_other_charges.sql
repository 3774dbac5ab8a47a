{{ read_input('derivatives', 'other_charges') }}
