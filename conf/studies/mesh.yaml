# yaml-language-server: $schema=../../schemas/study.schema.json
# A mesh of starting points: which well of a double well does each end in?
objective:
  formula: (x1^2 - 1)^2 + x2^2
horizon: 40
grid:
  gamma: 0.5
  beta: 0.1
  h: 0.02
  r: 0.05
  x0:
    x1: {from: -2, to: 2, count: 41}
    x2: {from: -1, to: 1, count: 21}
