{{ read_input('ofz', 'conversion_factors') }}
