{{ read_input('kase', 'kase_session_times', shipped=true) }}
