# The example of Bose and Tallapragada, "Control Under Action-Dependent Markov Packet Drops".
plant:
  a: 1.1
  noise_variance: 1
  initial_state: 279
controller:
  closed_loop: 0.931
objective:
  rate: 0.98
  bound: 18
trigger:
  policy: lookahead
  lookahead: 1
channel:
  drop: [0.1, 0.2, 0.3, 0.4]
  sums_to_one: columns # column j holds the moves out of state j
  when_silent:
    - [0.5, 0.4, 0.4, 0.3]
    - [0.3, 0.3, 0.2, 0.3]
    - [0.2, 0.2, 0.2, 0.3]
    - [0.0, 0.1, 0.2, 0.1]
  when_sending:
    - [0.1, 0.0, 0.1, 0.2]
    - [0.1, 0.1, 0.2, 0.2]
    - [0.1, 0.3, 0.3, 0.3]
    - [0.7, 0.6, 0.4, 0.3]
run:
  ticks: 5000
  period: 5ms
  seed: 1
