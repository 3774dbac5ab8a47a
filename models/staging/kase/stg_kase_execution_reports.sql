{{ read_input('kase', 'kase_execution_reports') }}
