version: 1
plant:
  states: ['position', 'speed', 'angle', 'spin']
  inputs: ['force']
  units:
    position: 'm'
    speed: 'm/s'
    angle: 'rad'
    spin: 'rad/s'
    force: 'N'
  parameters:
    cart: '1.0'
    bob: '0.1'
    rod: '0.5'
    g: '9.81'
  equations:
    push: '(force + bob*sin(angle)*(rod*spin^2 - g*cos(angle))) / (cart + bob*sin(angle)^2)'
    position: 'speed'
    speed: 'push'
    angle: 'spin'
    spin: '(g*sin(angle) - push*cos(angle)) / rod'
  continuous: true
  noise_variance:
    - [0.0, 0.0, 0.0, 0.0]
    - [0.0, 1.0E-5, 0.0, 0.0]
    - [0.0, 0.0, 0.0, 0.0]
    - [0.0, 0.0, 0.0, 1.0E-4]
  noise: gaussian
  initial_state: [0.0, 0.0, 0.1, 0.0]
  input_min: [-6.0]
  input_max: [6.0]
  actual:
    parameters:
      cart: {uniform: [0.8, 1.4]}
      rod: '1.1*rod'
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
  rate: 0.9917203020796128
  bound: 2.2824300893091203
  weight:
    - [565.1325363006598, 417.7641911192833, 1287.3122665459593, 287.612579190677]
    - [417.7641911192833, 428.2973326524367, 1388.2283450433092, 308.49134479899794]
    - [1287.3122665459593, 1388.2283450433092, 4738.2255945968145, 1029.2108631318636]
    - [287.612579190677, 308.49134479899794, 1029.2108631318636, 231.05197956614157]
trigger:
  policy: lookahead
  lookahead: 1
  envelope: last-reception
channel:
  drop: [0.0, 0.8]
  sums_to_one: columns # column j holds the moves out of state j
  when_silent:
    - [0.95, 0.4]
    - [0.05, 0.6]
  when_sending:
    - [0.95, 0.4]
    - [0.05, 0.6]
  initial_state: 1
run:
  ticks: 200
  period: 20ms
  clock: realtime
  seed: 1
  # ack_timeout: 12ms # the default, 60% of the period
  late_input: hold
  peer_timeout: 10s
