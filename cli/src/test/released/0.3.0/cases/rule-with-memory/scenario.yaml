version: 1
plant:
  a: 1.1
  noise_variance: 1.0
  noise: gaussian
  initial_state: 279.0
controller:
  closed_loop: 0.931
objective:
  rate: 0.98
  bound: 18.0
trigger:
  policy: rule
  lookahead: 1
  envelope: last-reception
  parameters:
    lambda: 0.2
    sigma: 0.4
    theta: 5.0
  when: 'error_size >= sigma^2 * state_size + eta / theta'
  memory:
    eta:
      initial: 0.0
      next: 'max(0, (1 - lambda) * eta + sigma^2 * state_size - if(received, 0, error_size))'
channel:
  drop: [0.2]
  sums_to_one: columns # column j holds the moves out of state j
  when_silent:
    - [1.0]
  when_sending:
    - [1.0]
  initial_state: 1
run:
  ticks: 200
  period: 5ms
  clock: realtime
  seed: 1
  # ack_timeout: 3ms # the default, 60% of the period
  late_input: hold
  peer_timeout: 10s
