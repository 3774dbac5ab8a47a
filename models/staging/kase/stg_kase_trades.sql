{{ read_input('kase', 'kase_trades') }}
