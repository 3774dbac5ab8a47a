{{ read_input('fx', 'fx_surcharges') }}
