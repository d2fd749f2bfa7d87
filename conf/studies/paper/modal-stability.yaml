# yaml-language-server: $schema=../../../schemas/study.schema.json
# A frictionless quadratic with curvatures 0.01 and 1. The paper's thresholds are those at beta = 0.4.
# The steps lie below h_lyap, between the two thresholds, and beyond h_quad. They and the start are ours.
objective: {name: quadratic, spectrum: [0.01, 1]}
horizon: 300
grid:
  gamma: 1
  beta: {from: 0, to: 1, step: 0.1}
  h: [1.5, 2.5, 2.75]
  r: 0
  x0: [1, 1]
trajectories: {samples: 201}
stability: {h: {from: 0.5, to: 5, count: 19}, criteria: [convergence]}
