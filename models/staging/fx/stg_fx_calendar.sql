{{ read_input('fx', 'fx_calendar') }}
