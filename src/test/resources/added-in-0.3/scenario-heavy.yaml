format: locospeed-scenario
format_version: 1
train:
  max_speed_kmh: 60
  mass_factor: 0.04
  locomotive:
    mass_t: 120
    axles: 6
    length_m: 20
    resistance: davis-locomotive
    traction: {max_force_kn: 300, power_kw: 2500}
    dynamic_brake: {max_force_kn: 200, power_kw: 2500}
    direct_brake: {max_force_kn: 100}
    remote_delay_s: 2
    fuel: {idle_l_per_h: 18, notch_l_per_h: [180, 360, 720], dynamic_brake_l_per_h: 36}
  wagons:
    - {count: 20, mass_t: 80, axles: 4, length_m: 14, resistance: china-loaded}
    - {locomotives: 1}
  train_brake: {max_force_kn: 1000}
  air_brake: {position: P, release: direct, recharge_s: 120}
  driving_rules: {cap_dynamic_brake: true, wait_for_release_s: 25, direct_brake_at_rest_only: true}
route:
  stops: [{name: A, at_m: 0}, {name: B, at_m: 6000}]
  limits: [{from_m: 0, limit_kmh: 60}]
  power_limits: [{name: Weak feeder, from_m: 200, to_m: 800, max_power_kw: 1500}]
  dynamic_brake_limits: [{from_m: 5000, to_m: 5500, max_force_kn: 0}]
  low_adhesion: [{from_m: 2000, to_m: 2500, adhesion: 0.1}]
adhesion_changes: [{from_m: 3500, to_m: 4000, adhesion: 0.08, passing_m: 1000, after_s: 5}]
tolerances: {stop_m: 3}
