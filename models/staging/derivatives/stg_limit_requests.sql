{{ read_input('derivatives', 'limit_requests') }}
