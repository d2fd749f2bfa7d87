# yaml-language-server: $schema=../../schemas/study.schema.json
# Random starts in a box, each pushed at speed 2 in random directions: 50 × 8 initial states.
# Raise a count and run again: the earlier points stay, and only the new runs are solved.
objective: curved-valley
horizon: 30
grid:
  model: [EH, IH]
  gamma: 1.5
  beta: 0.25
  h: 0.05
  r: 0.03
  x0: {box: [[-3, 3], [-3, 3]], count: 50, seed: 1}
  v0: {sphere: {center: [0, 0], radius: 2}, count: 8, seed: 1}
