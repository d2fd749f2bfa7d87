# Continuous runs close to the paper's boundary case. None stops.
objective: boundary-quartic
horizon: 40
grid:
  scheme: continuous
  gamma: {from: 0.99, to: 1.01, count: 50}
  beta: 0.5
  r: 0.1
  x0: [-1, -1]
