{{ read_input('kase', 'kase_withdrawal_instructions') }}
