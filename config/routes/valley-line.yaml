# A synthetic line with three legs. Every value is assumed.
format: locospeed-route
format_version: 1
name: Synthetic valley line
geometry: valley-line.geojson        # invented, and on no real railway

stops:
  - {name: Mill, at_m: 0}
  - {name: Bridge, at_m: 3+200, dwell_s: 30}
  - {name: Quarry, at_m: 5+000, dwell_s: 30}
  - {name: Lake, at_m: 9+500}
limits:
  - {from_m: 0, limit_kmh: 100}
  - {from_m: 1+900, limit_kmh: 60}
  - {from_m: 2+300, limit_kmh: 100}
  - {from_m: 6+800, limit_kmh: 70}
  - {from_m: 7+400, limit_kmh: 120}
gradients:
  - {from_m: 0+600, to_m: 1+700, gradient_permil: 8}
  - {from_m: 2+400, to_m: 3+400, gradient_permil: -6}
  - {from_m: 4+300, to_m: 5+600, gradient_permil: 5}
  - {from_m: 6+000, to_m: 8+200, gradient_permil: -10}
curves:
  - {from_m: 1+900, to_m: 2+300, radius_m: 400}
  - {from_m: 4+000, to_m: 4+800, radius_m: 1200}
  - {from_m: 6+800, to_m: 7+400, radius_m: 500}
