{{ read_input('derivatives', 'published_margins') }}
