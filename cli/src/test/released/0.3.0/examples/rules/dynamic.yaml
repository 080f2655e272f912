# A dynamic trigger: eta saves up what the error leaves unused of a relative threshold, and lets it be spent later.
# The source is in continuous time and loses no packets. Here eta moves once a tick, and is kept from falling below 0.
# A. Girard, "Dynamic triggering mechanisms for event-triggered control", IEEE TAC 60(7), 2015.
trigger:
  policy: rule
  when: error_size >= sigma^2 * state_size + eta / theta
  parameters: {sigma: 0.4, lambda: 0.2, theta: 5}
  memory:
    eta:
      initial: 0
      next: max(0, (1 - lambda) * eta + sigma^2 * state_size - if(received, 0, error_size))
plant: {a: 1.1, noise_variance: 1, initial_state: 279}
controller: {closed_loop: 0.931}
objective: {rate: 0.98, bound: 18}
channel: {bernoulli: 20%}
