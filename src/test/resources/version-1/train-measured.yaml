format: locospeed-train
format_version: 1
name: Fitted
mass_t: 470
resistance: {a_n: 9000, b_n_per_mps: 50, c_n_per_mps2: 30}
base:
  max_speed_kmh: 90
  mass_factor: 0.06
  locomotive:
    mass_t: 80
    axles: 4
    length_m: 18
    resistance: sncf-locomotive
    adhesion: {law: 0.3}
    traction: {max_force_kn: 240}
    dynamic_brake: {effort_kmh_kn: [[0, 150], [90, 120]]}
  wagons: [{count: 5, mass_t: 60, axles: 4, length_m: 20, resistance: strahl-mixed}]
  train_brake: {max_force_kn: 300}
