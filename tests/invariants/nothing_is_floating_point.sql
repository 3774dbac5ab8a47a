{{ attach_to('exceptions') }}

-- Contracts hold the marts to their declared types. This also catches a float on the way to them.
-- depends_on: {{ ref('exceptions') }}
{{ float_columns([ref('journal'), ref('int_refusals')]) }}
