{{ read_input('derivatives', 'cash_movements') }}
