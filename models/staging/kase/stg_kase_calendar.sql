{{ read_input('kase', 'kase_calendar', shipped=true) }}
