# yaml-language-server: $schema=../../../schemas/study.schema.json
# The paper runs the fine-step dynamics at h = 2e-5 and the algorithms at h = 1e-4. The horizon is ours.
objective: anisotropic-quartic
horizon: 15
grid:
  model: [DF, EH, IH]
  scheme: [proximal, fine-step, continuous]
  gamma: 1
  beta: 0.05
  h: [2e-5, 1e-4]
  r: 0.03
  x0: [-1, -1]
trajectories: {samples: 6000}
