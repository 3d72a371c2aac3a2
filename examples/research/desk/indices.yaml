- id: research
  rulebook: research
  base: { date: 2019-06-25, value: 1000 }
