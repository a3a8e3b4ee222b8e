format: locospeed-scenario
format_version: 1
train: train-unit.yaml
route:
  limits: [{from_m: 0, to_m: 2000, limit_kmh: 80}]
controller: {ignore: [etcs]}
etcs:
  a_emergency_mps2: [[0, 1.3], [60, 1.2]]
  a_service_mps2: 1
  kdry: 0.85
  kwet: 0.9
  m_nvavadh: 0.5
  t_emergency_s: 1.5
  t_service_s: 2
  rotating_mass_pct: 8
