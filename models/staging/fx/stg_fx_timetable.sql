{{ read_input('fx', 'fx_timetable', shipped=true) }}
