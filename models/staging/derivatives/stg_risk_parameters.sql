{{ read_input('derivatives', 'risk_parameters') }}
