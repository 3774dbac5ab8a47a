{{ read_input('derivatives', 'payment_kinds', shipped=true) }}
