{{ read_input('fx', 'fx_orders') }}
