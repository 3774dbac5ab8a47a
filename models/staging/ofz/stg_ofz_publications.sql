{{ read_input('ofz', 'ofz_publications') }}
