# Ten coordinates, with exp and log.
objective:
  formula: >
    log(1 + exp(x1 - x2/2)) + x1*log(2 + x1^2)/10 + x1^2/2
    + log(1 + exp(x2 - x3/2)) + x2*log(2 + x2^2)/10 + x2^2/2
    + log(1 + exp(x3 - x4/2)) + x3*log(2 + x3^2)/10 + x3^2/2
    + log(1 + exp(x4 - x5/2)) + x4*log(2 + x4^2)/10 + x4^2/2
    + log(1 + exp(x5 - x6/2)) + x5*log(2 + x5^2)/10 + x5^2/2
    + log(1 + exp(x6 - x7/2)) + x6*log(2 + x6^2)/10 + x6^2/2
    + log(1 + exp(x7 - x8/2)) + x7*log(2 + x7^2)/10 + x7^2/2
    + log(1 + exp(x8 - x9/2)) + x8*log(2 + x8^2)/10 + x8^2/2
    + log(1 + exp(x9 - x10/2)) + x9*log(2 + x9^2)/10 + x9^2/2
    + log(1 + exp(x10 - x1/2)) + x10*log(2 + x10^2)/10 + x10^2/2
horizon: 20
grid:
  gamma: {from: 0.5, to: 2, count: 12}
  beta: {from: 0, to: 0.3, count: 12}
  h: 5e-3
  r: {from: 0.01, to: 0.1, count: 12}
  x0: [1, 2, 3, -1, -2, 0, 1, 2, 1, -3]
