# yaml-language-server: $schema=../../../schemas/study.schema.json
# Not in the paper: how fast the proximal IH algorithm approaches the continuous solution.
objective: curved-valley
horizon: 20
grid:
  gamma: 1.5
  beta: 0.25
  h: {from: 1e-4, to: 0.1, count: 13, scale: log}
  r: 0.03
  x0: [-0.5, 3]
shadowing: {compare: [step]}
