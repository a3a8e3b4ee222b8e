# A synthetic tram line with street curves. Every value is assumed.
format: locospeed-route
format_version: 1
name: Synthetic tram line

stops:
  - {name: Depot, at_m: 0}
  - {name: Library, at_m: 480}
  - {name: Town Hall, at_m: 900}
  - {name: Hospital, at_m: 1550}
  - {name: Park, at_m: 2100}
limits:
  - {from_m: 0, limit_kmh: 50}
  - {from_m: 600, limit_kmh: 15}
  - {from_m: 640, limit_kmh: 50, direction: up}
  - {from_m: 640, limit_kmh: 30, direction: down}   # down the hill
  - {from_m: 1500, limit_kmh: 50}
  - {from_m: 1980, limit_kmh: 10}
  - {from_m: 2010, limit_kmh: 30}
gradients:
  - {from_m: 1000, to_m: 1450, gradient_permil: 45}
curves:
  - {from_m: 600, to_m: 640, radius_m: 25}
  - {from_m: 1980, to_m: 2010, radius_m: 18}
