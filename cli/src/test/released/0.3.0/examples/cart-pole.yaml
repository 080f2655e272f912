# The inverted pendulum by its nonlinear equations, on a cart whose motor gives 6 N at most.
# It balances on few packets. A long outage, from the dashboard or as an event, lets it lean too far for the motor to catch it.
plant:
  continuous: true
  states: [position, speed, angle, spin]
  inputs: [force]
  units: {position: m, speed: m/s, angle: rad, spin: rad/s, force: N}
  parameters: {cart: 1, bob: 0.1, rod: 0.5, g: 9.81} # kg, kg, m and m/s²
  equations:
    push: (force + bob*sin(angle)*(rod*spin^2 - g*cos(angle))) / (cart + bob*sin(angle)^2) # the cart's acceleration
    position: speed
    speed: push
    angle: spin
    spin: (g*sin(angle) - push*cos(angle)) / rod
  input_min: -6
  input_max: 6
  noise_variance: [0, 1e-5, 0, 1e-4]
  initial_state: [0, 0, 0.1, 0]
  drawing: cart-pole
controller:
  lqr: {q: [10, 1, 10, 1], r: 1}
trigger:
  policy: lookahead
channel:
  gilbert_elliott: {to_bad: 0.05, to_good: 0.4, drop_bad: 0.8}
run:
  ticks: 3000
  period: 20ms
