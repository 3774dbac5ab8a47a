{{ read_input('derivatives', 'report_subscriptions') }}
