{{ read_input('kase', 'kase_orders') }}
