- command: lodge-appeal
  id: ccc-appeal
  decision: remove-ccc
  received: 2025-03-14
  by: Company secretary of CCC
  capacity: company
  code: CCC
  ground: material-fact
  statement: The regulator had stopped the offer the day before the meeting.

- command: hold-meeting
  id: ccc-hearing
  body: oversight
  kind: ad-hoc
  date: 2025-03-17
  present: [Panel chair, Panellist]
  items:
    - id: ccc-ruling
      title: CCC is restored to the index
      clause: Appeals
      rationale: The committee did not know of the regulator's order.
      actions:
        - { action: uphold-appeal, appeal: ccc-appeal }
      for: all
      announce: { at: 2025-03-17T17:00 }
