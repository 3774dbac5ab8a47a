{{ read_input('fx', 'fx_settlement_requests') }}
