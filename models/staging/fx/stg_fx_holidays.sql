{{ read_input('fx', 'fx_holidays') }}
