{{ read_input('fx', 'fx_early_finishes') }}
