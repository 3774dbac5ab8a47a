{{ read_input('derivatives', 'opening_balances') }}
