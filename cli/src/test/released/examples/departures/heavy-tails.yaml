# a²ρ(K) = 0.79, so the second moment exists. But a⁴ρ(K) = 1.14, so x² has no variance.
plant:
  a: 1.2
  noise_variance: 1
  initial_state: 20
controller:
  closed_loop: 0.5
objective:
  rate: 0.98
  bound: 60
channel:
  drop: [0.55]
  when_silent: [[1]]
  when_sending: [[1]]
