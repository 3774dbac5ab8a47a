{{ read_input('ofz', 'ofz_yields') }}
