{{ config(meta={'bulky': true}) }}

{{ read_input('derivatives', 'trades') }}
