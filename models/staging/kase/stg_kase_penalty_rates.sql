{{ read_input('kase', 'kase_penalty_rates') }}
