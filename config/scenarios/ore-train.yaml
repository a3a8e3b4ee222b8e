# A synthetic line, and a train of 240 wagons whose values are all assumed. It has remote
# locomotives, a direct-release brake, fuel, zones, driving rules and real equipment.
format: locospeed-scenario
format_version: 1
name: Ore train
train:
  name: Ore train
  max_speed_kmh: 70
  mass_factor: 0.04
  starting_resistance_dan_per_t: 3
  locomotive:
    count: 3
    mass_t: 190
    axles: 6
    length_m: 22
    resistance: davis-locomotive
    traction: {max_force_kn: 600, power_kw: 3000}
    dynamic_brake: {max_force_kn: 350, power_kw: 4000, fade_below_kmh: 6}
    direct_brake: {max_force_kn: 200}
    notches: {count: 8}
    dead_time_s: 0.3
    remote_delay_s: 3
    fuel: {idle_l_per_h: 15, notch_l_per_h: [45, 95, 190, 290, 400, 520, 660, 790], dynamic_brake_l_per_h: 50}
  wagons:
    - {count: 140, mass_t: 100, axles: 4, length_m: 11, resistance: china-loaded}
    - {locomotives: 2}
    - {count: 100, mass_t: 100, axles: 4, length_m: 11, resistance: china-loaded}
  train_brake: {max_force_kn: 13000}
  air_brake: {position: P, release: direct}
  couplers: {slack_mm: 10, stiffness_kn_per_mm: 20, damping_kn_per_mps: 600, max_draw_kn: 2500, max_buff_kn: 2000}
  driving_rules: {wait_for_release_s: 60}
route:
  stops: [{name: Mine, at_m: 0}, {name: Port, at_m: 24000}]
  limits: [{from_m: 0, limit_kmh: 60}, {from_m: 21000, limit_kmh: 40}]
  gradients:
    - {from_m: 0, gradient_permil: 0}
    - {from_m: 2000, gradient_permil: 2}
    - {from_m: 5000, gradient_permil: -12}
    - {from_m: 17000, gradient_permil: -1}
  power_limits: [{from_m: 2500, to_m: 3000, max_power_kw: 10000}]
  dynamic_brake_limits: [{name: Viaduct, from_m: 11000, to_m: 11500, max_force_kn: 1000}]
  low_adhesion: [{name: Cutting, from_m: 18000, to_m: 19000, adhesion: 0.15}]
comfort: {accel_mps2: 0.3, decel_mps2: 0.3}
controller: {positioning: odometer}
sensors:
  wheel_error_percent: 1
  speed_resolution_kmh: 1
  speed_refresh_hz: 2.5
  balises: {every_m: 1400, before_stops_m: [250, 60, 8], error_m: 0.03}
tolerances: {stop_m: 5, roll_back_m: 5}
