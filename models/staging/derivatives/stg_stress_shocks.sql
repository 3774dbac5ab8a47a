{{ read_input('derivatives', 'stress_shocks', shipped=true) }}
