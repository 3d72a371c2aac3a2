command: pass-resolution
id: aaa-close
body: committee
date: 2025-03-18
title: The levels of 14 March stand
clause: Recalculation policy
rationale: Futures have settled on the published level.
actions:
  - { action: decline-restatement }
for: [Chair, Member B]
announce: { at: 2025-03-18T17:00 }
