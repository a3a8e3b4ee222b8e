# A synthetic four-car electric multiple unit. Every value is assumed.
format: locospeed-train
format_version: 1
name: Synthetic regional unit

max_speed_kmh: 140
mass_factor: 0.08

locomotive:                          # the whole unit
  mass_t: 150
  axles: 10
  length_m: 75
  resistance: {a_n: 1800, b_n_per_mps: 40, c_n_per_mps2: 6}
  traction: {max_force_kn: 170, power_kw: 2400, efficiency: 0.85}
  dynamic_brake: {max_force_kn: 140, power_kw: 2400, fade_below_kmh: 6, efficiency: 0.85}
  force_lag_s: 0.3

train_brake: {max_force_kn: 180, build_up_s: 1.5}
