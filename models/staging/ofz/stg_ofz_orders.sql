{{ read_input('ofz', 'ofz_orders') }}
