format: locospeed-train
format_version: 1
max_speed_kmh: 70
mass_factor: 0.1
multiple_unit:
  tare_t: 40
  payload_t: 10
  auxiliary_kw: 36
  axles: 6
  length_m: 30
  resistance: {a_kn: 1, b_kn_per_kmh: 0.01, c_kn_per_kmh2: 0.0004}
  traction: {max_force_kn: 60}
train_brake: {max_force_kn: 80}
