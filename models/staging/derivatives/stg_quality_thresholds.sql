{{ read_input('derivatives', 'quality_thresholds', shipped=true) }}
