# The linear model of arm.yaml, with its A from a file as MATLAB's writematrix or NumPy's savetxt leaves it.
plant:
  continuous: true
  a: {file: a.csv}
  b: [0, 20]
  noise_variance: [0, 1e-4]
  initial_state: [0.1, 0]
controller:
  lqr: {q: [1, 0.1], r: 1}
channel:
  bernoulli: 0
run:
  ticks: 500
  period: 20ms
