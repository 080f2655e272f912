plant: {a: 1.1, noise_variance: 1, initial_state: 10}
controller: {closed_loop: 0.9}
objective: {rate: 0.98, bound: 18}
channel:
  drop: [0.1, 0.4]
  when_silent: [[0.9, 0.5], [0.1, 0.5]]
  when_sending: [[0.6, 0.2], [0.4, 0.8]]
run: {ticks: 100, period: 5ms}
