models:
  - name: int_run
    description: One row per market, with what this run is asked to clear and what is published already.
  - name: int_refusals
    description: >
      One row per input row, or absent row, that would make a figure wrong. Any row here stops the run;
      `clearing refresh` prints them and exits 2.
  - name: int_deliveries
    description: One row per file of a dated input and date that it has rows of or names, and one per input without any.
  - name: int_arrivals
    description: One row per trading day and input that has come for it or is expected, with what is still awaited.
  - name: int_delivery_exceptions
    description: One row per day and input that was awaited when the user named the day to be cleared.
