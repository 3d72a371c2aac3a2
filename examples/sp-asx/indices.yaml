# A made-up market of six companies, so the 20 is cut to two places and the 50 to four.
- id: asx
  rulebook: sp-asx
  base: { date: 2019-08-28, value: 1000 }
  parameters:
    size-20: 2
    entry-rank-20: 1
    exit-rank-20: 4
    size-50: 4
    entry-rank-50: 3
    exit-rank-50: 6
