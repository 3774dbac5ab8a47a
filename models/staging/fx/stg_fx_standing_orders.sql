{{ read_input('fx', 'fx_standing_orders') }}
