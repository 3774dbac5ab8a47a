{{ read_input('ofz', 'ofz_parameters', shipped=true) }}
