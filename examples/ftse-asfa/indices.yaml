# A made-up market of six companies, so the 50 and the Mid Cap 150 are cut to two places each.
- id: ftse
  rulebook: ftse-asfa
  base: { date: 2019-08-28, value: 1000 }
  parameters:
    size-50: 2
    entry-rank-50: 1
    exit-rank-50: 4
    size-mid-150: 2
    entry-rank-mid-150: 3
    exit-rank-mid-150: 6
