# yaml-language-server: $schema=../../schemas/study.schema.json
# Too many axes for a grid: draw them jointly, then cross each draw with the grid.
objective: curved-valley
horizon: 40
grid:
  model: [DF, IH]
  h: 0.05
  x0: [-0.5, 3]
sample:
  method: sobol               # or random, latin-hypercube
  count: 256
  seed: 1
  gamma: {from: 0.1, to: 3}
  beta: {from: 0, to: 0.5}
  r: {from: 1e-3, to: 1, scale: log}
  param_c: {from: 0.5, to: 1.5}
