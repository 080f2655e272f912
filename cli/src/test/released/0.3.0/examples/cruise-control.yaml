# Cruise control with integral action. The driver asks for 1 m/s more for a while, and a hill begins after 50 s.
plant:
  states: [speed]
  inputs: [force]
  units: {speed: m/s, force: N}
  parameters:
    m: 1200 # kg
    drag: 0.4 # N s²/m²
    rolling: 0.01
    g: 9.81
    slope: 0.04
  equations:
    speed: (force - drag*speed^2)/m - rolling*g
  continuous: true
  operating_point: {state: {speed: 25}}
  input_min: 0
  input_max: 2000
  noise_variance: 1e-4
  actual:
    parameters: {m: 1440} # 20% more than the controller believes
  load: -m*g*slope*clip((t - 50)/5, 0, 1)
controller:
  track: speed
  reference: 25 + step(t - 10) - step(t - 30)
  lqr: {q: [1, 0.2], r: 1e-6}
objective:
  bound: 400 # room for the hill
trigger:
  policy: threshold
  threshold: 0.7
channel:
  bernoulli: 20%
run:
  period: 100ms
  ticks: 3000
