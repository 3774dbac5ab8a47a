{{ read_input('kase', 'kase_prices') }}
