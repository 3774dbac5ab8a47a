{{ read_input('kase', 'kase_opening_balances') }}
