format: locospeed-scenario
format_version: 1
train: ../added-in-0.2/train-unit.yaml
route:
  stops: [{name: A, at_m: 0}, {name: B, at_m: 3000}]
  limits: [{from_m: 0, limit_kmh: 80}]
failures:
  - {input: speed, kind: stuck, at_kmh: 0, passing_m: 2000, after_s: 2, for_s: 5}
  - {input: position, kind: stuck, at_m: 0, after_s: 900}
  - {input: force, kind: stuck, at_kn: 10, after_s: 900}
  - {input: slip, kind: stuck, at: true, after_s: 900}
  - {input: speed, kind: biased, by_kmh: -3, after_s: 900}
  - {input: position, kind: biased, by_m: -30, after_s: 900}
  - {input: force, kind: biased, by_kn: 40, after_s: 900}
  - {input: time, kind: biased, by_s: 10, after_s: 900}
  - {input: speed, kind: drifting, percent_per_s: -0.25, after_s: 900}
  - {input: position, kind: drifting, percent: -10, after_s: 900}
  - {input: force, kind: scaled, factor: 0.001, after_s: 900}
  - {part: train_brake, left_percent: 80, passing_m: 100}
