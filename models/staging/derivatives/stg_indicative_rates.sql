{{ read_input('derivatives', 'indicative_rates') }}
