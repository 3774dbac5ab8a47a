{{ read_input('fx', 'fx_extract_rules', shipped=true) }}
