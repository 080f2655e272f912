plant: {a: 1.1, noise_variance: 1, initial_state: 20}
controller: {closed_loop: 0.931}
objective: {rate: 0.98, bound: 18}
channel: {file: ../examples/channels/bursty.yaml}
run: {ticks: 1000}
