format: locospeed-route
format_version: 1
name: Every key
end_m: 4000
stops: [{name: A, at_m: 0}, {name: B, at_m: 2+000, dwell_s: 10}, {name: C, at_m: 4000}]
limits: [{name: Yard, from_m: 0, to_m: 500, limit_kmh: 40}, {from_m: 500, limit_kmh: 70}]
gradients: [{name: Bank, from_m: 600, to_m: 1600, gradient_permil: 8}]
curves: [{name: Bend, from_m: 700, to_m: 900, radius_m: 500, end_radius_m: straight}]
tunnels: [{name: Bore, from_m: 1000, to_m: 1300, area_m2: 30}]
restrictions: [{name: Bridge, from_m: 1400, to_m: 1450, limit_kmh: 50}]
turnouts: [{name: One, from_m: 1800, to_m: 1840, limit_kmh: 35}]
signals: [{name: Home, at_m: 3700, facing: up, entry: true, aspect: green}]
neutral_sections: [{name: Gap, from_m: 3000, to_m: 3050}]
