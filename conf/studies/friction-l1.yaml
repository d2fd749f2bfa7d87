# yaml-language-server: $schema=../../schemas/study.schema.json
# Friction r·Σ wᵢ|vᵢ|, under which each coordinate sticks and slips by itself.
objective: curved-valley
friction: {kind: l1, weights: [1, 10]}    # or just l1, for equal weights
horizon: 30
grid:
  model: [DF, EH, IH]
  scheme: [proximal, continuous]
  gamma: 1.5
  beta: 0.25
  h: 0.05
  r: [0.01, 0.03]
  x0: [-0.5, 3]
