{{ read_input('ofz', 'ofz_times', shipped=true) }}
