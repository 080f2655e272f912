# Five loops on a radio that carries one packet every 20 ms. The packet that is worth most goes first.
# A section at the top serves every loop that has none of its own.
loops:
  - name: pendulum # a bob on a cart, linearised upright
    plant:
      continuous: true
      states: [position, speed, angle, turning]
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
    objective: {rate: 0.99, bound: 1.5}
  - name: motor # three servos, of which only the angle is measured
    copies: 3
    plant:
      continuous: true
      states: [angle, speed]
      a: [[0, 1], [0, -2]]
      b: [0, 10]
      noise_variance: [0, 1e-3]
      initial_state: [1, 0]
      c: [1, 0]
      measurement_variance: 1e-6
    controller:
      lqr: {q: [10, 0.1], r: 1}
    objective: {rate: 0.99, bound: 0.5}
  - name: reactor # its temperature runs away without cooling, and its link loses packets in bursts
    plant: {a: 1.02, noise_variance: 0.01, initial_state: 5}
    controller: {closed_loop: 0.9}
    objective: {rate: 0.98, bound: 0.3}
    channel:
      gilbert_elliott: {to_bad: 5%, to_good: 40%}
trigger: {policy: rule, when: value > bound / 10, guard: true}
channel: {bernoulli: 10%}
medium: {access: priority, priority: value / bound} # each loop has its own units
run: {period: 20ms, ticks: 1500}
