# These read the derivatives marts, so they go when that market is not built. The other analyses suit every market.
analyses:
  - name: closest_to_a_margin_call
    config: &derivatives
      enabled: "{{ ('derivatives' in var('clearing_markets', ['derivatives'])) | as_bool }}"
  - {name: cost_of_holding_perpetuals, config: *derivatives}
  - {name: fees_by_contract, config: *derivatives}
  - {name: open_interest_by_contract, config: *derivatives}
  - {name: result_by_account_and_contract, config: *derivatives}
  - {name: client_year_by_asset_class, config: *derivatives}
