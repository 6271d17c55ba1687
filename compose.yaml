# A simulated station with a plant database, Prometheus and Grafana. docs/deployment.md says how to start it.
services:
  station:
    build: .
    hostname: station
    restart: unless-stopped
    stop_grace_period: 1m # Time to discharge the bench and store the last records.
    environment:
      PLANT_DB_PASSWORD: ${PLANT_DB_PASSWORD:?choose a password for PostgreSQL}
    ports: ["127.0.0.1:5080:5080"]
    volumes: [station:/data]
    configs:
      - { source: station, target: /app/config/station.yaml }
      - { source: plant-db, target: /app/config/destinations/plant-db.yaml }

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_DB: plant
      POSTGRES_USER: station
      POSTGRES_PASSWORD: ${PLANT_DB_PASSWORD}
    volumes: [postgres:/var/lib/postgresql/data]

  prometheus:
    image: prom/prometheus:v2.53.0
    restart: unless-stopped
    volumes:
      - prometheus:/prometheus
      - ./config/monitoring/alerts.yml:/etc/prometheus/alerts.yml:ro
    configs:
      - { source: prometheus, target: /etc/prometheus/prometheus.yml }

  grafana:
    image: grafana/grafana:11.1.0
    restart: unless-stopped
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?choose a password for Grafana}
    ports: ["127.0.0.1:3000:3000"]
    volumes:
      - grafana:/var/lib/grafana
      - ./config/monitoring/grafana-dashboard.json:/etc/grafana/dashboards/station.json:ro
    configs:
      - { source: grafana-source, target: /etc/grafana/provisioning/datasources/prometheus.yaml }
      - { source: grafana-boards, target: /etc/grafana/provisioning/dashboards/station.yaml }

volumes: { station: {}, postgres: {}, prometheus: {}, grafana: {} }

configs:
  station:
    content: |
      name: line1-rf1
      bench: sim-gang
      timeZone: Asia/Shanghai
      shifts: { early: "06:00", late: "14:00", night: "22:00" }
      destinations: [plant-db]
  plant-db:
    content: |
      postgres:
        connection: Host=postgres; Database=plant; Username=station; Password=$${PLANT_DB_PASSWORD}
      allowSimulated: true
      parallel: 1
  prometheus:
    content: |
      global: { scrape_interval: 15s, evaluation_interval: 15s }
      rule_files: [alerts.yml]
      scrape_configs:
        - job_name: line1-rf1
          authorization: { credentials: "${STATION_KEY:-not-made-yet}" }
          static_configs:
            - { targets: ["station:5080"], labels: { job: station, instance: line1-rf1 } }
  grafana-source:
    content: |
      apiVersion: 1
      datasources:
        - { name: Prometheus, type: prometheus, access: proxy, url: "http://prometheus:9090", isDefault: true }
  grafana-boards:
    content: |
      apiVersion: 1
      providers:
        - { name: StationTest, options: { path: /etc/grafana/dashboards } }
