- id: three
  name: Three Companies
  rulebook: custom
  weighting: float-cap
  base: { date: 2019-06-28, value: 1000 }
