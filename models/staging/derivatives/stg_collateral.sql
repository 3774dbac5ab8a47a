{{ read_input('derivatives', 'collateral') }}
