{{ read_input('derivatives', 'exercise_orders') }}
