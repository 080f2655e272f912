# An inverted pendulum, linearised upright: a cart of 1 kg, and a bob of 0.1 kg on a rod of 0.5 m.
# The states are the position, the speed, the angle and the angular speed. The input is the force on the cart.
plant:
  continuous: true
  a:
    - [0, 1, 0, 0]
    - [0, 0, -0.981, 0]
    - [0, 0, 0, 1]
    - [0, 0, 21.582, 0]
  b: [0, 1, 0, -2]
  noise_variance: [0, 1e-5, 0, 1e-4]
  initial_state: [0, 0, 0.2, 0]
  drawing: cart-pole
controller:
  lqr: {q: [10, 1, 10, 1], r: 1}
objective:
  rate: 0.99
  bound: 0.93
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
run:
  ticks: 3000
  period: 20ms
