{% import 'shapes.sql' as shapes %}

{% for side in sides %}
insert into contents
select distinct file_id, trading_day, level, owner
from ({{ (shapes | attr(layout.shape))('theirs_' ~ layout.name, layout, side, false) }});
{% endfor %}
