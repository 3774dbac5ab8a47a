{{ read_input('kase', 'kase_income_transfers') }}
