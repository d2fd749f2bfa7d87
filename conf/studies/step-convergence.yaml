# How fast does each algorithm tend to its dynamics as h shrinks? The paper proves order 1/2.
objective: curved-valley
horizon: 12
grid:
  model: [DF, EH, IH]
  gamma: 1.5
  beta: 0.25
  h: {from: 1e-4, to: 0.1, count: 13, scale: log}
  r: 0.03
  x0: [-0.5, 3]
shadowing: {compare: [step]}
