# yaml-language-server: $schema=../../../schemas/study.schema.json
# Not in the paper: the orders that it proves for the continuous models, measured in the curved valley.
objective: curved-valley
horizon: 20
accuracy: 1e-12
grid:
  scheme: continuous
  gamma: 1.5
  beta: {from: 1e-4, to: 0.1, count: 13, scale: log}
  r: 0.03
  x0: [-0.5, 3]
shadowing: {compare: [IH-EH, IH-DF]}
