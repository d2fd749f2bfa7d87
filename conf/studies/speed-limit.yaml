# yaml-language-server: $schema=../../schemas/study.schema.json
# Friction plus a hard limit on the speed: max_speed never passes it. Discrete schemes only.
objective: curved-valley
friction: {kind: l2, speed_limit: 0.5}
horizon: 40
grid:
  model: [DF, EH, IH]
  gamma: 1.5
  beta: 0.25
  h: 0.05
  r: 0.03
  x0: [-0.5, 3]
