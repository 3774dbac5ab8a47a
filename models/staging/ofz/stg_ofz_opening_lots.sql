{{ read_input('ofz', 'ofz_opening_lots') }}
