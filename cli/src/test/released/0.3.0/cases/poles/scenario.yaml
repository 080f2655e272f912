version: 1
plant:
  a:
    - [0.0, 1.0, 0.0, 0.0]
    - [0.0, 0.0, -0.981, 0.0]
    - [0.0, 0.0, 0.0, 1.0]
    - [0.0, 0.0, 21.582, 0.0]
  b:
    - [0.0]
    - [1.0]
    - [0.0]
    - [-2.0]
  continuous: true
  noise_variance:
    - [0.0, 0.0, 0.0, 0.0]
    - [0.0, 1.0E-5, 0.0, 0.0]
    - [0.0, 0.0, 0.0, 0.0]
    - [0.0, 0.0, 0.0, 1.0E-4]
  noise: gaussian
  initial_state: [0.0, 0.0, 0.2, 0.0]
  drawing: cart-pole
controller:
  poles: [-2.0, -3.0, -4.0+1.0i, -4.0-1.0i]
objective:
  rate: 0.99
  bound: 0.93
trigger:
  policy: lookahead
  lookahead: 1
  envelope: last-reception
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
  period: 20ms
  clock: realtime
  seed: 1
  # ack_timeout: 12ms # the default, 60% of the period
  late_input: hold
  peer_timeout: 10s
