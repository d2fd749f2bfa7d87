# yaml-language-server: $schema=../../../schemas/study.schema.json
# The paper gives neither the step nor the start. At ours, every value of beta is stable.
objective: {name: anisotropic-quartic, parameters: {scale: 0.01}}
horizon: 45
grid:
  model: [EH, IH]
  scheme: [proximal, fine-step]
  gamma: 1
  beta: [0, 0.1, 0.25, 0.5, 1, 1.75, 2.75, 3.75, 5]
  h: 2e-4
  r: 1e-4
  x0: [-1, -1]
trajectories: {samples: 2700}
