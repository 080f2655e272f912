version: 1
plant:
  a: 1.1
  noise_variance: 1.0
  noise: laplace
  initial_state: 20.0
controller:
  closed_loop: 0.931
objective:
  rate: 0.98
  bound: 18.0
trigger:
  policy: periodic
  lookahead: 1
  envelope: last-reception
  every: 3
channel:
  drop: [0.1, 0.4]
  sums_to_one: columns # column j holds the moves out of state j
  when_silent:
    - [0.9, 0.5]
    - [0.1, 0.5]
  when_sending:
    - [0.6, 0.2]
    - [0.4, 0.8]
  initial_state: 1
run:
  ticks: 5000
  period: 20ms
  clock: realtime
  seed: -7
  # ack_timeout: 12ms # the default, 60% of the period
  late_input: hold
  peer_timeout: 10s
events:
  - {tick: 200, outage: 30}
  - {tick: 400, kick: 25.0}
  - {tick: 600, ack_loss: 100}
  - {tick: 800, drop: [0.7, 0.7]}
  - {tick: 1000, drop: model}
  - {tick: 1200, stop: true}
