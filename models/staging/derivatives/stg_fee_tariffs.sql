{{ read_input('derivatives', 'fee_tariffs', shipped=true) }}
