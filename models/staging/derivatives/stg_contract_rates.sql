{{ read_input('derivatives', 'contract_rates') }}
