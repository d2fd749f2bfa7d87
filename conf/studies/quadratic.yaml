# yaml-language-server: $schema=../../schemas/study.schema.json
# A quadratic with given eigenvalues, turned by a seeded rotation.
# L is known, so every row has h_lyap and h_quad. The largest h lies beyond both, and diverges.
objective: {name: quadratic, spectrum: [0.01, 0.3, 1], seed: 7}
horizon: 600
grid:
  gamma: 1
  beta: 0.4
  h: [0.1, 1, 2, 2.6, 3.5]
  r: 0.01
  x0: 1                       # a single number fills the vector
stats: {by: [h]}
