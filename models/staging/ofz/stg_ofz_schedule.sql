{{ read_input('ofz', 'ofz_schedule') }}
