{{ read_input('derivatives', 'dividend_adjustments') }}
