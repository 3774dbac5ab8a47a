select * from {{ ref('int_ofz_notice_verdicts') }}
