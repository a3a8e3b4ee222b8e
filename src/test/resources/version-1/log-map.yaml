format: locospeed-log-map
format_version: 1
name: Every key
columns:
  time: A:s
  date:
  speed: {header: B, unit: km/h, scale: 0.1}
  position:
  latitude:
  longitude:
  force:
  brake:
  friction_brake:
  slip:
