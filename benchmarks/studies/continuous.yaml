# Continuous runs close to the paper's valley run.
objective: curved-valley
horizon: 20
grid:
  scheme: continuous
  gamma: {from: 1.49, to: 1.51, count: 500}
  beta: 0.25
  r: 0.03
  x0: [-0.5, 3]
