# The differential inclusion itself on the paper's boundary case: DF stops, EH and IH creep for ever.
objective: boundary-quartic
horizon: 40
accuracy: 1e-12                # the default is 1e-9
grid:
  model: [DF, EH, IH]
  scheme: continuous           # takes no h
  gamma: 1
  beta: [0.1, 0.25, 0.5]
  r: 0.1
  x0: [-1, -1]
trajectories: {samples: 400}
certify: true                  # checks the energy identity along each run
