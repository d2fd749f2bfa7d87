# The quartic sweep of the baselines: all 8,000 runs stop, after 47,369,004 steps in all.
objective: boundary-quartic
horizon: 20
grid:
  gamma: {from: 0.5, to: 2, count: 20}
  beta: {from: 0, to: 0.1, count: 20}
  h: 1e-3
  r: {from: 0.02, to: 0.2, count: 20}
  x0: [-1, -1]
