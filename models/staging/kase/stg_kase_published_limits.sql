{{ read_input('kase', 'kase_published_limits') }}
