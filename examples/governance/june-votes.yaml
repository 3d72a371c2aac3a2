- { command: record-attendance, meeting: june, present: [Chair, Alternate A, Member B] }

- { command: declare-conflict, item: june-1, member: Chair, interest: Granted the exception }
- { command: cast-vote, item: june-1, member: Alternate A, vote: for }
- { command: cast-vote, item: june-1, member: Member B, vote: for }
- { command: decide-item, item: june-1 }

- { command: cast-vote, item: june-2, member: Chair, vote: for }
- { command: cast-vote, item: june-2, member: Alternate A, vote: for }
- { command: cast-vote, item: june-2, member: Member B, vote: abstain }
- { command: decide-item, item: june-2 }

- { command: announce-decision, decision: june-2, at: 2025-06-04T17:00 }
- { command: close-meeting, meeting: june }
