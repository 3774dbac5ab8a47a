{{ read_input('fx', 'fx_trades') }}
