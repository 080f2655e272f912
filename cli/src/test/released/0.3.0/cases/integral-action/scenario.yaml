version: 1
plant:
  states: ['speed']
  inputs: ['force']
  units:
    speed: 'm/s'
    force: 'N'
  parameters:
    m: '1200.0'
    drag: '0.4'
    rolling: '0.01'
    g: '9.81'
    slope: '0.04'
  equations:
    speed: '(force - drag*speed^2)/m - rolling*g'
  operating_point: {state: {speed: 25}} # state 25.0, input 367.72
  continuous: true
  noise_variance: 1.0E-4
  noise: gaussian
  # initial_state: 25.0 # the default, the operating point
  input_min: [0.0]
  input_max: [2000.0]
  load: '-m*g*slope*clip((t - 50)/5, 0, 1)'
  actual:
    parameters:
      m: 1440.0
controller:
  track:
    - [1.0]
  reference: '25 + step(t - 10) - step(t - 30)'
  lqr:
    q:
      - [1.0, 0.0]
      - [0.0, 0.2]
    r: 1.0E-6
objective:
  rate: 0.9805901914683048
  bound: 400.0
  weight:
    - [306.2814629253797, 232.2587854594516]
    - [232.2587854594516, 197.05635095132212]
trigger:
  policy: threshold
  lookahead: 1
  envelope: last-reception
  threshold: 0.7
channel:
  drop: [0.2]
  sums_to_one: columns # column j holds the moves out of state j
  when_silent:
    - [1.0]
  when_sending:
    - [1.0]
  initial_state: 1
run:
  ticks: 600
  period: 100ms
  clock: realtime
  seed: 1
  # ack_timeout: 60ms # the default, 60% of the period
  late_input: hold
  peer_timeout: 10s
