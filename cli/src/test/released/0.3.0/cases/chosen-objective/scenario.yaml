version: 1
plant:
  states: ['angle', 'spin']
  inputs: ['torque']
  parameters:
    g: '9.81'
    l: '0.5'
    m: '0.2'
  equations:
    angle: 'spin'
    spin: 'g/l*sin(angle) + torque/(m*l^2)'
  continuous: true
  noise_variance:
    - [0.0, 0.0]
    - [0.0, 1.0E-4]
  noise: gaussian
  initial_state: [0.1, 0.0]
controller:
  lqr:
    q:
      - [1.0, 0.0]
      - [0.0, 0.1]
    r: 1.0
objective:
  rate: 0.9780494446175239
  bound: 0.01689938867568021
  weight:
    - [445.48538644104224, 36.728481426552584]
    - [36.728481426552584, 7.110037318483979]
trigger:
  policy: lookahead
  lookahead: 1
  envelope: last-reception
channel:
  drop: [0.1]
  sums_to_one: columns # column j holds the moves out of state j
  when_silent:
    - [1.0]
  when_sending:
    - [1.0]
  initial_state: 1
run:
  ticks: 200
  period: 20ms
  clock: realtime
  seed: 1
  # ack_timeout: 12ms # the default, 60% of the period
  late_input: hold
  peer_timeout: 10s
