seeds:
  - name: stress_shocks_shipped
    description: Four standing shocks that move every price alike. They are ours, not the clearing house's.
