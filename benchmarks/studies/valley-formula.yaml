# The valley sweep, with the objective typed as a user would.
objective: {formula: "(x1^2 + x2^2)/2 + 0.2*(1 - cos(x1)) + 0.6*(1 - cos(x2 - 1.2*sin(x1)))"}
horizon: 20
grid:
  gamma: {from: 0.5, to: 2, count: 20}
  beta: {from: 0, to: 0.3, count: 20}
  h: 2e-3
  r: {from: 0.01, to: 0.1, count: 20}
  x0: [-0.5, 3]
