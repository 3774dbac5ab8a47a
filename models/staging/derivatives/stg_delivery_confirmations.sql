{{ read_input('derivatives', 'delivery_confirmations') }}
