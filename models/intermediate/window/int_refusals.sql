{{ union_markets(
    'refusals',
    ['input_name', 'column_name', 'row_key', 'bad_value', 'cause', 'remedy', 'source_file', 'source_line']
) }}
