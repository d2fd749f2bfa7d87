# yaml-language-server: $schema=../../../schemas/study.schema.json
# On a quadratic, EH and IH are the same. The paper gives the condition number, 100, but neither the
# matrix nor the start. These are ours, so the stopping times differ from the printed ones.
objective: {name: quadratic, spectrum: [0.5, 50], seed: 1}
horizon: 60
grid:
  model: [DF, EH, IH]
  scheme: [proximal, continuous]
  gamma: 1
  beta: 0.4
  h: 0.05
  r: 0.1
  x0: [2, 2]
trajectories: {samples: 500}
shadowing: {compare: [IH-EH]}
