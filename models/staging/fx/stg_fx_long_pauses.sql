{{ read_input('fx', 'fx_long_pauses') }}
