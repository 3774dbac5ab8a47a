{% import 'shapes.sql' as shapes %}

{% for side in sides %}
insert into contents
select file_id, trading_day, level, owner, count(*)
from ({{ (shapes | attr(layout.shape))('theirs_' ~ layout.name, layout, side, false) }})
group by all;
{% endfor %}
