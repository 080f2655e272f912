# A channel by itself, for the relay or for channel: {file: ...}. It loses 8.9% of packets, in bursts.
channel:
  netem: "loss gemodel 5% 40% 80% 0%"
