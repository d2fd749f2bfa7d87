# When does each of the three models stop in the curved valley, as damping and friction vary?
objective: curved-valley
horizon: 20
grid:                          # every combination is one run
  model: [DF, EH, IH]
  gamma: {from: 0.5, to: 2, step: 0.05}
  beta: {from: 0, to: 0.3, step: 0.025}
  h: 2e-3
  r: [0.01, 0.03, 0.1]
  x0: [-0.5, 3]
stats: {by: [model, r]}
