# A synthetic metro service. Every value is assumed.
format: locospeed-scenario
format_version: 1
name: Metro service

train: ../trains/metro.yaml
route: ../routes/metro-line.csv      # which also has the times
comfort: {accel_mps2: 1.1, decel_mps2: 1.0, jerk_mps3: 0.8}

plant:
  calls:
    - {stop: Old Town, load_change_t: 25}
    - {stop: University, load_change_t: -50, told: true}
