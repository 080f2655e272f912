# The plant of docs/tutorial.md: a pendulum that a motor at its pivot holds upright.
plant:
  continuous: true
  states: [angle, spin]
  inputs: [torque]
  parameters: {g: 9.81, l: 0.5, m: 0.2} # m/s², m and kg
  equations:
    angle: spin
    spin: g/l*sin(angle) + torque/(m*l^2)
  noise_variance: [0, 1e-4]
  initial_state: [0.1, 0]
controller:
  lqr: {q: [1, 0.1], r: 1}
channel:
  bernoulli: 0 # a perfect link, until --set channel.file gives a real one
run:
  ticks: 500
  period: 20ms
