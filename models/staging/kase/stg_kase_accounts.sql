{{ read_input('kase', 'kase_accounts') }}
