# yaml-language-server: $schema=../../../schemas/study.schema.json
# The paper runs the fine-step dynamics at h = 5e-4 and the algorithms at h = 0.01.
# EH and IH creep to the edge of the friction set, and never stop.
objective: boundary-quartic
horizon: 40
grid:
  model: [DF, EH, IH]
  scheme: [proximal, fine-step, continuous]
  gamma: 1
  beta: 0.5
  h: [5e-4, 0.01]
  r: 0.1
  x0: [-1, -1]
trajectories: {samples: 4001}
