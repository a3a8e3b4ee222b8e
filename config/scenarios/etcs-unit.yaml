# A multiple unit under ETCS, on the synthetic valley line. Every value is assumed.
format: locospeed-scenario
format_version: 1
name: A multiple unit under ETCS

train: ../trains/regional-unit.yaml
route: ../routes/valley-line.yaml
comfort: {accel_mps2: 0.9, decel_mps2: 0.8, jerk_mps3: 0.6}
etcs:
  a_emergency_mps2: [[0, 1.25], [120, 1.15]]   # above each speed in km/h
  a_service_mps2: 1.0
  kdry: 0.8
  kwet: 0.9
  t_emergency_s: 2
  t_service_s: 2.5
  rotating_mass_pct: 8
