# A synthetic six-car metro train. Every value is assumed.
format: locospeed-train
format_version: 1
name: Synthetic metro train

max_speed_kmh: 80
max_accel_mps2: 1.1
max_decel_mps2: 1.0
mass_factor: 0.1                     # of the tare

multiple_unit:
  tare_t: 195
  payload_t: 55
  auxiliary_kw: 120
  axles: 24
  length_m: 110
  resistance: {a_n_per_t: 16, b_n_per_t_kmh: 0.14, c_n_per_t_kmh2: 0.0045}
  traction: {max_force_kn: 340, power_kw: 3600, efficiency: 0.87}
  dynamic_brake: {max_force_kn: 310, power_kw: 4500, fade_below_kmh: 5, efficiency: 0.87}

train_brake: {max_force_kn: 380, build_up_s: 1.2}
