# The IH and EH algorithms differ by aβ² + bβh: order 1 in β while β is far below h.
objective: curved-valley
horizon: 12
grid:
  gamma: 1.5
  beta: {from: 1e-5, to: 0.25, count: 18, scale: log}
  h: [0.005, 0.05]             # one series for each
  r: 0.03
  x0: [-0.5, 3]
shadowing: {compare: [IH-EH]}
