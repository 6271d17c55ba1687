# The plant's database. The first station to connect creates the schema "stationtest".
postgres:
  connection: Host=plant-db.example.com; Database=plant; Username=station; Password=${PLANT_DB_PASSWORD}
parallel: 1 # One connection a station.
