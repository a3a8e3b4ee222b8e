# A synthetic branch line with six stations. Every value is assumed.
format: locospeed-route
format_version: 1
name: Synthetic branch line

km_jumps:
  - {from_m: 8+400, to_m: 9+000}     # a new alignment made the line 600 m shorter
stops:
  - {name: Junction, at_m: 0+000}
  - {name: Orchard, at_m: 3+400}
  - {name: Ferry, at_m: 6+100}
  - {name: Upper Mill, at_m: 11+800}
  - {name: Forest, at_m: 14+200}
  - {name: Spa, at_m: 19+000}
limits:
  - {from_m: 0+000, limit_kmh: 60}
  - {from_m: 0+500, limit_kmh: 120}
  - {from_m: 5+200, limit_kmh: 80}
  - {from_m: 6+400, limit_kmh: 120}
  - {from_m: 13+000, limit_kmh: 100}
gradients:
  - {from_m: 1+000, to_m: 3+000, gradient_permil: 6}
  - {from_m: 3+800, to_m: 5+800, gradient_permil: -9}
  - {from_m: 6+500, to_m: 11+400, gradient_permil: 12}
  - {from_m: 14+600, to_m: 18+500, gradient_permil: 8}
curves:
  - {from_m: 5+200, to_m: 6+000, radius_m: 450}
