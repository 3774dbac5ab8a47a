{{ read_input('fx', 'fx_instruments', shipped=true) }}
