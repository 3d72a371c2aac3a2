- command: record-comment
  amendment: longer-window
  received: 2025-03-20
  from: A fund manager
  text: Three days suits our own reconciliation.

- { command: schedule-meeting, id: june, body: committee, date: 2025-06-04 }

- command: propose-item
  meeting: june
  title: Ratify the pricing of BBB
  clause: Urgent matters
  rationale: The exchange has confirmed the cancellation.
  actions:
    - { action: ratify-exception, exception: bbb-halt }

- command: propose-item
  meeting: june
  title: The recalculation window is three days
  clause: Recalculation policy
  rationale: The one comment supports it.
  actions:
    - { action: finalise-amendment, amendment: longer-window, effective: 2025-07-01 }
