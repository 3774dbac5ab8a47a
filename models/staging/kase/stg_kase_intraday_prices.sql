{{ read_input('kase', 'kase_intraday_prices') }}
