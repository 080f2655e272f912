# The published plant on a channel with two states, with one event of each kind.
plant:
  a: 1.1
  noise_variance: 1
  initial_state: 20
controller:
  closed_loop: 0.931
objective:
  rate: 0.98
  bound: 18
channel:
  drop: [0.1, 0.4]
  when_silent: [[0.9, 0.5], [0.1, 0.5]]
  when_sending: [[0.6, 0.2], [0.4, 0.8]]
run:
  period: 20ms
events:
  - {tick: 200, outage: 30}
  - {tick: 400, kick: 25}
  - {tick: 600, ack_loss: 100}
  - {tick: 800, drop: 70%}
  - {tick: 1000, drop: model}
  - {tick: 1200, stop: true}
