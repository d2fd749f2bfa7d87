# The paper's inequalities, checked along every run, on both sides of h_lyap.
objective:
  formula: x1^2/2 + x2^2 + (1 - cos(x1 + x2))/8
  lipschitz: 2.25              # the Hessian is diag(1, 2), give or take 1/4
  strong_convexity: 0.75
  minimum: 0
horizon: 200
grid:
  gamma: [0.5, 1, 2]
  beta: [0, 0.1, 0.4]
  h: [0.05, 0.2, 0.5, 1]
  r: [0.01, 0.1]
  x0: [3, -2]
certify: true
