seeds:
  - name: ofz_parameters_shipped
    description: The numbers of bond delivery; docs/ofz-delivery.md says which are the exchange's.
    config:
      column_types: {value: string}
  - name: ofz_times_shipped
    description: The exchange's timetable of delivery on OFZ basket futures.
    config:
      column_types: {time: string}
