# An example for Prometheus. Keep alerts.yml and the key file in the same folder as this file.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [alerts.yml]

# Without an Alertmanager, alerts show on Prometheus's own page and reach nobody.
# alerting:
#   alertmanagers:
#     - static_configs: [{ targets: ["127.0.0.1:9093"] }]

scrape_configs:
  # One entry for each station, because each has its own key.
  - job_name: line1-rf1
    # The file holds the key from "station account --key prometheus". A simulated bench on loopback needs none.
    authorization:
      credentials_file: line1-rf1.key
    static_configs:
      - targets: ["127.0.0.1:5080"]
        # The alerts and the dashboard find stations by job="station", and name them by instance.
        labels: { job: station, instance: line1-rf1 }
