format: locospeed-train
format_version: 1
max_speed_kmh: 70
mass_factor: 0.1
locomotive:
  mass_t: 50
  axles: 4
  length_m: 15
  resistance: {a_n: 1000, b_n_per_kmh: 10, c_n_per_kmh2: 0.4}
  traction: {max_force_kn: 100}
wagons:
  - {mass_t: 50, axles: 4, length_m: 15, resistance: {a_n_per_t: 20, b_n_per_t_kmh: 0.2, c_n_per_t_kmh2: 0.008}}
  - {mass_t: 50, axles: 4, length_m: 15, resistance: {a_dan_per_t: 2, b_dan_per_t_kmh: 0.02, c_dan_per_t_kmh2: 0.0008}}
train_brake: {max_force_kn: 120}
