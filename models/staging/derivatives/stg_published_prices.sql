{{ read_input('derivatives', 'published_prices') }}
