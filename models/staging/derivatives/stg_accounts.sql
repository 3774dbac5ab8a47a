{{ read_input('derivatives', 'accounts') }}
