# A synthetic four-car electric multiple unit. Every value is assumed.
format: locospeed-train
format_version: 1
name: Synthetic regional unit

max_speed_kmh: 140
mass_factor: 0.09                    # of the tare

multiple_unit:
  tare_t: 133
  payload_t: 17
  auxiliary_kw: 60
  axles: 10
  length_m: 75
  resistance: {a_kn: 1.8, b_kn_per_kmh: 0.011, c_kn_per_kmh2: 0.00046}
  traction: {max_force_kn: 170, power_kw: 2400, efficiency: 0.85}
  dynamic_brake: {max_force_kn: 140, power_kw: 2400, fade_below_kmh: 6, efficiency: 0.85}
  force_lag_s: 0.3

train_brake: {max_force_kn: 180, build_up_s: 1.5}
