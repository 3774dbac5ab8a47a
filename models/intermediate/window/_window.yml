models:
  - name: int_run
    description: One row per market, with what this run is asked to clear and what is published already.
  - name: int_refusals
    description: >
      One row per input row, or absent row, that would make a figure wrong. Any row here stops the run;
      `clearing refresh` prints them and exits 2.
