# yaml-language-server: $schema=../../schemas/study.schema.json
# Your own formula. Each parameter is an axis too, and becomes the column param_<name>.
objective:
  formula: x1^4 + c*x2^4
  parameters: {c: [1, 10, 100]}
  minimum: 0                  # optional: energies are then measured from it
horizon: 15
grid:
  model: [DF, EH, IH]
  gamma: 1
  beta: {from: 0, to: 0.1, step: 0.05}
  h: 2e-3
  r: 0.1
  x0: [-1, -0.5]
stats: {by: [model, param_c]}
