# A diesel with a slow brake stops on a climb, by a noisy speed. The train and the line are synthetic.
format: locospeed-scenario
format_version: 1
train:
  max_speed_kmh: 120
  mass_factor: 0.06
  starting_resistance_dan_per_t: 5
  locomotive:
    mass_t: 129
    axles: 6
    length_m: 22
    resistance: davis-locomotive
    supply: diesel
    traction: {power_kw: 2750, max_force_kn: 450}
    adhesion: {law: italy-dry-controlled}
    dynamic_brake: {max_force_kn: 220, power_kw: 2400, fade_below_kmh: 6}
    direct_brake: {max_force_kn: 140}
    notches: {count: 8}
  wagons:
  - {count: 5, mass_t: 30, axles: 4, length_m: 18, resistance: strahl-mixed}
  train_brake: {max_force_kn: 150}
  air_brake: {position: G}
route:
  stops:
  - {at_m: 0}
  - {at_m: 300}
  limits:
  - {from_m: 0, limit_kmh: 60}
  gradients:
  - {from_m: 0, to_m: 300, gradient_permil: 7}
sensors: {speed_noise_kmh: 0.1}
seed: 2
