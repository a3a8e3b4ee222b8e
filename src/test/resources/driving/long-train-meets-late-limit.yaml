# 100 wagons are told of a 20 km/h limit 550 m ahead. The train and the line are synthetic.
format: locospeed-scenario
format_version: 1
train: ../../../../config/trains/heavy-haul.yaml
route:
  stops: [{at_m: 0}, {at_m: 6000}]
  limits: [{from_m: 0, limit_kmh: 60}]
restriction_changes:
  - {from_m: 3000, to_m: 3300, limit_kmh: 20, passing_m: 2450}
