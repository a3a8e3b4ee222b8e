# A live limit at the foot of a descent, for a driver who runs down the line. The train and the line are synthetic.
format: locospeed-scenario
format_version: 1
train:
  name: E5000 with 14 Rgns wagons
  max_speed_kmh: 100
  mass_factor: 0.06
  starting_resistance_dan_per_t: 5
  locomotive:
    mass_t: 88
    axles: 4
    length_m: 20
    resistance: sncf-locomotive
    traction: {max_force_kn: 300, power_kw: 5000, efficiency: 0.85}
    adhesion: {law: china, from_kmh: 7.62}
    dynamic_brake: {max_force_kn: 150, power_kw: 5500, fade_below_kmh: 6, efficiency: 0.85}
    direct_brake: {max_force_kn: 150, build_up_s: 1}
    force_rate_kn_per_s: 300
    force_lag_s: 0.1
  wagons:
  - {count: 10, mass_t: 70, axles: 4, length_m: 18, resistance: strahl-mixed}
  train_brake: {max_force_kn: 480}
route:
  stops:
  - {at_m: 0, dwell_s: 60}
  - {at_m: 2700, dwell_s: 0}
  - {at_m: 5198, dwell_s: 20}
  limits:
  - {from_m: 0, limit_kmh: 120}
  gradients:
  - {from_m: 1500, to_m: 2500, gradient_permil: -10}
  - {from_m: 3000, to_m: 4700, gradient_permil: 8}
  signals:
  - {at_m: 3548, facing: down, aspect: green}
  - {at_m: 2648, facing: down, aspect: green}
from: 5198
to: 0
signal_changes:
- {signal_m: 3548, aspect: yellow, passing_m: 5197}
- {signal_m: 2648, aspect: red, passing_m: 5197}
- {signal_m: 2648, aspect: green, passing_m: 3548, after_s: 100}
restriction_changes:
- {from_m: 801, to_m: 906, limit_kmh: 60, passing_m: 3406}
sensors: {delay_s: 0, speed_resolution_kmh: 0.1, position_resolution_m: 0.1, speed_noise_kmh: 0.1}
controller: {delay_s: 0}
plant: {mass_scale: 1}
