objective: curved-valley
friction: l1
horizon: 20
grid:
  model: [DF, EH, IH]
  gamma: 1.5
  beta: 0.25
  h: [0.05, 0.1]
  r: 0.03
  x0: [-0.5, 3]
trajectories: {samples: 3}
