{{ read_input('derivatives', 'pool_obligations') }}
