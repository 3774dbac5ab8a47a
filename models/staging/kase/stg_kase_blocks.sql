{{ read_input('kase', 'kase_blocks') }}
