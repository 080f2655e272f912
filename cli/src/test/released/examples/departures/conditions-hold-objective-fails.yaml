# Meets every published condition, and misses the objective. Try --set trigger.envelope=initial.
plant:
  a: 1.05
  noise_variance: 1
  initial_state: 20
controller:
  closed_loop: 0.45
objective:
  rate: 0.99
  bound: 2
channel:
  drop: [0.05]
  when_silent: [[1]]
  when_sending: [[1]]
