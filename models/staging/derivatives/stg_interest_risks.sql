{{ read_input('derivatives', 'interest_risks') }}
