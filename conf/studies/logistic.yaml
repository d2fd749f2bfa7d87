# yaml-language-server: $schema=../../schemas/study.schema.json
# Logistic regression, Σ log(1 + exp(−yᵢ(Ax)ᵢ)) + (ridge/2)‖x‖², with the data inline.
objective:
  name: logistic
  matrix:                     # one row for each observation; the column of ones is the intercept
    - [1, 0.5, 1.2]
    - [1, 1.5, 0.3]
    - [1, -0.7, 0.8]
    - [1, -1.1, -0.9]
    - [1, 0.2, -1.4]
    - [1, 0.9, -0.2]
  b: [1, 1, 0, 0, 1, 0]       # labels: 0 and 1, or -1 and 1
  ridge: 0.1
horizon: 100
grid:
  model: [DF, EH, IH]
  gamma: [0.3, 1]
  beta: 0.2
  h: 0.05
  r: 0.01
  x0: 0
