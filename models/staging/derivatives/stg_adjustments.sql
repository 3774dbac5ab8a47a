{{ read_input('derivatives', 'adjustments') }}
