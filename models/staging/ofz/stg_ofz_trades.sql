{{ read_input('ofz', 'ofz_trades') }}
