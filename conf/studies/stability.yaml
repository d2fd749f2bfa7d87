# How large may the step be in the curved valley, and how much does the proven bound give away?
objective: curved-valley
grid:                          # no h and no horizon: the search chooses its own runs
  gamma: [0.5, 1, 1.5, 2]
  beta: {from: 0, to: 0.5, step: 0.05}
  r: 0.03
  x0: [-0.5, 3]
stability:
  h: {from: 0.1, to: 10}       # 256 log-spaced steps, then bisection
  criteria: [convergence, energy, bounded]
  tolerance: 1e-6
