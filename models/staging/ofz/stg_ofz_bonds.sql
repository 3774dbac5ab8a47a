{{ read_input('ofz', 'ofz_bonds') }}
