{{ read_input('ofz', 'ofz_notices') }}
