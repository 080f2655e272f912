version: 1
trigger:
  policy: rule
  lookahead: 1
  envelope: last-reception
  guard: true
  when: 'value>2*bound'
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
loops:
  - name: 'pendulum'
    copies: 1
    plant:
      states: ['position', 'speed', 'angle', 'turning']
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
      lqr:
        q:
          - [10.0, 0.0, 0.0, 0.0]
          - [0.0, 1.0, 0.0, 0.0]
          - [0.0, 0.0, 10.0, 0.0]
          - [0.0, 0.0, 0.0, 1.0]
        r: 1.0
    objective:
      rate: 0.99
      bound: 1.5
  - name: 'motor'
    copies: 3
    plant:
      states: ['angle', 'speed']
      a:
        - [0.0, 1.0]
        - [0.0, -2.0]
      b:
        - [0.0]
        - [10.0]
      continuous: true
      noise_variance:
        - [0.0, 0.0]
        - [0.0, 0.001]
      noise: gaussian
      initial_state: [1.0, 0.0]
      c:
        - [1.0, 0.0]
      measurement_variance: 1.0E-6
    controller:
      lqr:
        q:
          - [10.0, 0.0]
          - [0.0, 0.1]
        r: 1.0
    objective:
      rate: 0.99
      bound: 0.5
  - name: 'reactor'
    copies: 1
    plant:
      a: 1.02
      noise_variance: 0.01
      noise: gaussian
      initial_state: 5.0
    controller:
      closed_loop: 0.9
    objective:
      rate: 0.98
      bound: 0.3
    channel:
      drop: [0.0, 1.0]
      sums_to_one: columns # column j holds the moves out of state j
      when_silent:
        - [0.95, 0.4]
        - [0.05, 0.6]
      when_sending:
        - [0.95, 0.4]
        - [0.05, 0.6]
      initial_state: 1
medium:
  access: priority
  slots: 1
  priority: 'value / bound'
