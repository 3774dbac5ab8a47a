models:
  - name: int_window
    description: >
      One row: the dates that this run clears, both inclusive. A full build starts in 1900, and each market
      begins on its own first day. The window may hold no trading day at all.
  - name: int_refusals
    description: >
      One row per input row, or absent row, that would make a figure wrong. Any row here stops the run;
      `clearing refresh` prints them and exits 2.
