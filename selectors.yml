# dbt build --selector NAME. A market's selector also takes what the market is built from.
selectors:
  - name: derivatives
    description: Moscow Exchange derivatives.
    definition: {method: tag, value: derivatives, parents: true, indirect_selection: cautious}
  - name: ofz
    description: Delivery on OFZ basket futures.
    definition: {method: tag, value: ofz, parents: true, indirect_selection: cautious}
  - name: kase
    description: The KASE stock market.
    definition: {method: tag, value: kase, parents: true, indirect_selection: cautious}
  - name: fx
    description: Moscow Exchange FX and metals.
    definition: {method: tag, value: fx, parents: true, indirect_selection: cautious}
  - name: staging
    description: The inputs in their declared types, and the seeds behind them.
    definition: {method: fqn, value: clearing.staging, parents: true, indirect_selection: cautious}
  - name: intermediate
    description: The rules and the steps between them.
    definition: {method: fqn, value: clearing.intermediate, indirect_selection: cautious}
  - name: marts
    description: The tables that BI tools read.
    definition: {method: fqn, value: clearing.marts, indirect_selection: cautious}
  - name: reports
    description: The exchange's report layouts.
    definition: {method: fqn, value: clearing.reports, indirect_selection: cautious}
  - name: invariants
    description: The proofs that the books balance.
    definition: {method: tag, value: invariant}
