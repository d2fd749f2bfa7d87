# Where the valley loses convergence, to 1e-6, at 10,000 points.
objective: curved-valley
grid:
  gamma: {from: 0.5, to: 2, count: 100}
  beta: {from: 0, to: 0.3, count: 100}
  r: 0.03
  x0: [-0.5, 3]
stability: {h: {from: 0.01, to: 10}, criteria: [convergence], tolerance: 1e-6}
