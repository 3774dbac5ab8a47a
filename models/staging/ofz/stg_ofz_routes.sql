{{ read_input('ofz', 'ofz_routes') }}
