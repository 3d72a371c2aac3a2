command: redate-recommendation
code: ZOL
from: 2019-06-27
to: 2019-06-26
note: The intranet shows that the report appeared on the Wednesday
