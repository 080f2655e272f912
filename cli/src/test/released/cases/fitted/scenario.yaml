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
  bound: 18.0
trigger:
  policy: lookahead
  lookahead: 1
  envelope: last-reception
channel:
  drop: [0.18940210848892317, 0.717247066097605]
  sums_to_one: columns # column j holds the moves out of state j
  when_silent:
    - [0.9950757187198188, 0.022038915290837863]
    - [0.00492428128018108, 0.9779610847091622]
  when_sending:
    - [0.9999999975769202, 2.3335036873403763E-11]
    - [2.423079889045209E-9, 0.999999999976665]
  initial_state: 1
run:
  ticks: 1000
  period: 5ms
  clock: realtime
  seed: 1
  # ack_timeout: 3ms # the default, 60% of the period
  late_input: hold
  peer_timeout: 10s
