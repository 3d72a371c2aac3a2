command: grant-urgent-exception
id: bbb-halt
body: committee
date: 2025-03-13
by: [Chair]
title: Price BBB by judgment for 13 March
clause: Urgent matters
rationale: The only trade of the day was cancelled after the close.
rule: as-imported
code: BBB
expires: 2025-03-14
actions:
  - { action: set-price, code: BBB, date: 2025-03-13, price: 31 }
notified: [committee]
announce: { at: 2025-03-13T18:00, shortNotice: The trade was cancelled at 17:30 }
