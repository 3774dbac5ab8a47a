-- OFZ has no payments of its own: its penalties settle with derivatives.
{{ union_markets(
    'payments_due',
    ['settle_day', 'settlement_code', 'account', 'asset', 'amount', 'handover_amount', 'handover_at'],
    without='ofz'
) }}
