# Only state 2 drops, so a drop reveals the state. The printed belief after a drop ignores that.
plant:
  a: 1.1
  noise_variance: 1
  initial_state: 20
controller:
  closed_loop: 0.931
objective:
  rate: 0.98
  bound: 25
channel:
  drop: [0, 0.6]
  sums_to_one: columns
  when_silent: [[0.9, 0.2], [0.1, 0.8]]
  when_sending: [[0.9, 0.2], [0.1, 0.8]]
