{{ read_input('derivatives', 'asset_spots') }}
