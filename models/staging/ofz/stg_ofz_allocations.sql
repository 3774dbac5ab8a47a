{{ read_input('ofz', 'ofz_allocations') }}
