{{ read_input('derivatives', 'position_transfers') }}
