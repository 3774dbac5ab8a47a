{{ read_input('derivatives', 'contracts') }}
