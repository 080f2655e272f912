version: 1
plant:
  a: 1.1
  noise_variance: 1.0
  noise: gaussian
  initial_state: 20.0
controller:
  closed_loop: 0.931
objective:
  rate: 0.98
  bound: 40.0
trigger:
  policy: value
  lookahead: 1
  envelope: last-reception
  price: 20.0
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
  initial_state: 1
run:
  ticks: 200
  period: 5ms
  clock: realtime
  seed: 1
  # ack_timeout: 3ms # the default, 60% of the period
  late_input: hold
  peer_timeout: 10s
loops: 3
medium:
  access: round_robin
  slots: 1
