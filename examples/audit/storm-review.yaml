- command: establish-body
  id: committee
  families: [storm]
  from: 2019-09-02
  members:
    - { person: Sponsor, represents: sponsor, office: chair }
    - { person: Calculator, represents: calculator }

- command: pass-resolution
  id: september-review
  body: committee
  date: 2019-09-10
  title: The September review
  clause: '4.1'
  rationale: It follows the rules.
  actions:
    - { action: approve-review, period: 2019-09 }
  for: all
