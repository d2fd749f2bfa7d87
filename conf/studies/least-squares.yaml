# yaml-language-server: $schema=../../schemas/study.schema.json
# Sparse least squares, ½‖Ax − b‖² + (ridge/2)‖x‖²: undoing a blur of 24 pixels.
# Friction acts as a stopping rule. A run stops within r/μ of the solution, and μ is at least ridge.
objective:
  name: least-squares
  matrix: data/blur.mtx       # Matrix Market or CSV, relative to this file
  b: data/blurred.csv
  ridge: 0.01
horizon: 400
grid:
  gamma: [0.2, 0.5]
  beta: [0, 0.5]
  h: 0.5
  r: {from: 1e-4, to: 0.1, count: 4, scale: log}
  x0: 0
vectors: false                # with thousands of unknowns, keep x0, v0 and x_final out of the tables
stats: {by: [r]}
