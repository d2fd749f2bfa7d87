# yaml-language-server: $schema=../../../schemas/study.schema.json
# Not in the paper: the step size at which the proximal IH algorithm loses stability in the curved valley.
objective: curved-valley
grid:
  gamma: 1.5
  beta: {from: 0, to: 1, step: 0.05}
  r: 0.03
  x0: [-0.5, 3]
stability: {h: {from: 0.1, to: 10}}
