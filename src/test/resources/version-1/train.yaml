format: locospeed-train
format_version: 1
name: Every key
max_speed_kmh: 90
max_accel_mps2: 0.6
max_decel_mps2: 0.7
mass_factor: 0.08
starting_resistance_dan_per_t: 5
curve_resistance: sncf
tunnel_resistance: [{area_m2: 25, n_per_kmh2: 4}]
locomotive:
  name: Unit
  count: 2
  mass_t: 80
  axles: 4
  length_m: 18
  area_m2: 11
  resistance: {a_n: 1200, b_n_per_mps: 20, c_n_per_mps2: 4}
  adhesion: {law: curtius-kniffler, mass_t: 78, from_kmh: 5}
  traction: {effort_kmh_kn: [[0, 200], [90, 100]], power_kw: 2000, efficiency: 0.8}
  dynamic_brake: {max_force_kn: 100, power_kw: 1800, efficiency: 0.5, fade_below_kmh: 6}
  direct_brake: {max_force_kn: 90, build_up_s: 1.5}
  force_rate_kn_per_s: 150
  force_lag_s: 0.3
  supply: electric
  wheels: {axle_inertia_t: 1.4, sanders: true}
  notches: {count: 16, engine_lag_s: 1}
  brake_pause_s: 2
wagons:
  - {name: Flat, count: 5, mass_t: 60, axles: 4, length_m: 20, area_m2: 9, resistance: strahl-mixed}
couplers: {slack_mm: 10, stiffness_kn_per_mm: 12, damping_kn_per_mps: 250, max_draw_kn: 450, max_buff_kn: 420}
train_brake: {max_force_kn: 300, build_up_s: 5}
air_brake:
  position: P
  application_s: 5
  release_s: 16
  propagation_mps: 260
  min_step: 0.2
  worked_by: controller
  driver_reaction_s: 2
