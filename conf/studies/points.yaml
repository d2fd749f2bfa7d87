# yaml-language-server: $schema=../../schemas/study.schema.json
# Cases from a spreadsheet, one a row, each crossed with the grid.
objective: curved-valley
horizon: 30
points: data/cases.csv
grid:
  model: [DF, EH, IH]
  h: 0.05
