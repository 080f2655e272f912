# The journal version's example: a sensor that harvests its energy. It fails the published conditions, yet meets the
# objective.
plant:
  a: 1.05
  noise_variance: 0.25
  initial_state: 155
controller:
  closed_loop: 0.931
objective:
  rate: 0.98
  bound: 10
channel:
  battery: {capacity: 15, cost: 8, harvest: 0.85, initial_charge: 0}
