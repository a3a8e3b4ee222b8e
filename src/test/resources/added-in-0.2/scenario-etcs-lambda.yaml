format: locospeed-scenario
format_version: 1
train: train-unit.yaml
route:
  limits: [{from_m: 0, to_m: 2000, limit_kmh: 80}]
etcs:
  position: passenger_p
  lambda_pct: 140
  kv: [[0, 0.9], [100, 0.8]]
  kv_b: 0.75
  a_nvp12_mps2: 0.9
  a_nvp23_mps2: 1.3
  kr: 1
  kt: 1.05
  t_traction_cut_off_s: 0.5
  service_brake_interface: false
  cut_off_interface: true
  compensate_v_ura: false
  release_speed_kmh: 25
  position_bound_m: 10
  overlap_m: 50
