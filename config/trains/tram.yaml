# A synthetic 32 m low-floor tram. Every value is assumed.
format: locospeed-train
format_version: 1
name: Synthetic tram

max_speed_kmh: 70
max_accel_mps2: 1.1
max_decel_mps2: 1.0
mass_factor: 0.08                    # of the tare
curve_resistance: protopapadakis-summer

multiple_unit:
  tare_t: 41
  payload_t: 10
  auxiliary_kw: 25
  axles: 6
  length_m: 32
  resistance: {a_dan_per_t: 3.5, c_dan_per_t_kmh2: 0.0007}
  traction: {max_force_kn: 72, power_kw: 480, efficiency: 0.84}
  dynamic_brake: {max_force_kn: 70, power_kw: 900, fade_below_kmh: 4, efficiency: 0.84}

train_brake: {max_force_kn: 85, build_up_s: 0.8}
