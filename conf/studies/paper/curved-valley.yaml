# yaml-language-server: $schema=../../../schemas/study.schema.json
# The paper runs the fine-step dynamics at h = 2e-3, and 250 iterations of the algorithms at h = 0.05.
objective: curved-valley
horizon: 12.5
grid:
  model: [DF, EH, IH]
  scheme: [proximal, fine-step, continuous]
  gamma: 1.5
  beta: 0.25
  h: [2e-3, 0.05]
  r: 0.03
  x0: [-0.5, 3]
trajectories: {samples: 1000}
certify: true
