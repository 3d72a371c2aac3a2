command: hold-meeting
id: march
body: committee
date: 2025-03-05
present: [Chair, Member A, Member B]
items:
  - id: remove-ccc
    title: Remove CCC on its takeover
    clause: Takeovers
    rationale: The offer is unconditional, so the float will soon be gone.
    papers: [offer.txt]
    actions:
      - { action: exclude, code: CCC, effective: 2025-03-10 }
    recused: { Member B: Advises the bidder }
    for: all
    announce: { at: 2025-03-05T17:00 }

  - title: Lengthen the recalculation window
    clause: Recalculation policy
    rationale: Vendors' corrections often arrive on the third day.
    actions:
      - action: propose-amendment
        amendment: longer-window
        text: A level can be restated for three trading days.
        parameters: { recalculation-window-days: 3 }
    for: [Chair, Member A]
    against: [Member B]
    announce: { at: 2025-03-05T17:00 }
