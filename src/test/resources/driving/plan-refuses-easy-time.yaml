# A journey with 40% more time than it needs. The train and the line are synthetic.
format: locospeed-scenario
format_version: 1
train:
  max_speed_kmh: 100
  mass_factor: 0.06
  starting_resistance_dan_per_t: 5
  locomotive:
    mass_t: 119
    axles: 6
    length_m: 21
    area_m2: 12
    resistance: davis-locomotive
    traction: {max_force_kn: 370, power_kw: 1770, efficiency: 0.3}
    adhesion: {law: curtius-kniffler}
    dynamic_brake: {max_force_kn: 220, power_kw: 2000, fade_below_kmh: 15}
    direct_brake: {max_force_kn: 130}
    notches: {count: 8}
  wagons:
  - {count: 16, mass_t: 50, axles: 4, length_m: 16, resistance: strahl-mixed}
  train_brake: {max_force_kn: 520}
route:
  stops:
  - {at_m: 0}
  - {at_m: 12000}
  limits:
  - {from_m: 0, limit_kmh: 90}
  gradients:
  - {from_m: 2000, to_m: 9000, gradient_permil: 18}
