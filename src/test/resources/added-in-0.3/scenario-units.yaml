format: locospeed-scenario
format_version: 1
units: us
train: ../added-in-0.2/train-unit.yaml
route:
  stops: [{name: Alder, at_mi: 0}, {name: Birch, at_ft: 7920}, {name: Cedar, at_m: 3m 0ch}]
  limits: [{from_mi: 0, limit_mph: 50}]
  curves: [{from_mi: 1, to_mi: 1.25, radius_deg: 3}]
timetable: {file: printed-timetable.csv, trip: "103"}
