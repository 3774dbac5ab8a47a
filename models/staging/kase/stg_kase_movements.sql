{{ read_input('kase', 'kase_movements') }}
