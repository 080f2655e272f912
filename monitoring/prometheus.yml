# Scrapes the three processes of a run on this machine, at their usual ports.
global:
  scrape_interval: 1s
scrape_configs:
  - job_name: holdoff
    static_configs:
      - targets:
          - 127.0.0.1:7710 # sensor
          - 127.0.0.1:7711 # controller
          - 127.0.0.1:7712 # proxy
