# The paper's example in which IH and EH stop no closer than β²: the gap tends to 0.00858759·β².
objective: {name: sharpness, parameters: {a: 0.5}}
horizon: 1
accuracy: 1e-12                # the smallest gap is about 1e-8
grid:
  scheme: continuous
  gamma: 1
  beta: {from: 1e-3, to: 0.1, count: 9, scale: log}
  r: 5
  x0: [1.5707963267948966]     # π/2
  v0: 2
shadowing: {compare: [IH-EH]}
