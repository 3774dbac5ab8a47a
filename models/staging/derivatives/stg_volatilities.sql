{{ read_input('derivatives', 'volatilities') }}
