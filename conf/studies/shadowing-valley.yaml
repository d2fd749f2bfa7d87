# How fast do the three models draw together as β shrinks? Stopping times jump near β = 0.1,
# so the fit keeps to the smaller values.
objective: curved-valley
horizon: 12
accuracy: 1e-12
grid:
  scheme: continuous
  gamma: 1.5
  beta: {from: 1e-3, to: 0.2, count: 24, scale: log}
  r: 0.03
  x0: [-0.5, 3]
shadowing: {compare: [IH-EH, IH-DF, EH-DF]}   # each pair is solved whatever `model` says
