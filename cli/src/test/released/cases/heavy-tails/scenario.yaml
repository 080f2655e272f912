version: 1
plant:
  a: 1.2
  noise_variance: 1.0
  noise: gaussian
  initial_state: 20.0
controller:
  closed_loop: 0.5
objective:
  rate: 0.98
  bound: 60.0
trigger:
  policy: lookahead
  lookahead: 1
  envelope: last-reception
channel:
  drop: [0.55]
  sums_to_one: columns # column j holds the moves out of state j
  when_silent:
    - [1.0]
  when_sending:
    - [1.0]
  initial_state: 1
run:
  ticks: 5000
  period: 5ms
  clock: realtime
  seed: 1
  # ack_timeout: 3ms # the default, 60% of the period
  late_input: hold
  peer_timeout: 10s
