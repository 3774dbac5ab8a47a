models:
  - name: int_dating_refusals
    description: >
      One row per trade or event that is too early, on a closed day, or in a contract unknown or expired.
  - name: int_pricing_refusals
    description: >
      One row per price, rate or swap rate that a held or traded contract lacks.
  - name: int_reference_refusals
    description: >
      One row per gap or contradiction in contracts, accounts and what refers to them.
  - name: int_lifecycle_refusals
    description: >
      One row per allocation, exercise or exit that cannot be carried out.
  - name: int_derivatives_refusals
    description: >
      All of the market's refusals.
  - name: int_pricing_exceptions
    description: >
      One row per price, fee, margin rate or calendar day that was assumed or is in doubt.
  - name: int_trading_exceptions
    description: >
      One row per trade, order or assignment that needs a look.
  - name: int_money_exceptions
    description: >
      One row per over-withdrawal, new margin call and overdue one.
  - name: int_derivatives_exceptions
    description: >
      All of the market's exceptions on cleared days.
