{{ read_input('derivatives', 'allocations') }}
