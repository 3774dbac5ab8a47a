{{ read_input('fx', 'fx_accounts') }}
