{{ read_input('derivatives', 'commission_tariffs') }}
