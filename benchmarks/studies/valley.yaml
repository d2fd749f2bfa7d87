# The valley sweep of the baselines: 7,297 runs stop, after 29,256,437 steps in all.
objective: curved-valley
horizon: 20
grid:
  gamma: {from: 0.5, to: 2, count: 20}
  beta: {from: 0, to: 0.3, count: 20}
  h: 2e-3
  r: {from: 0.01, to: 0.1, count: 20}
  x0: [-0.5, 3]
