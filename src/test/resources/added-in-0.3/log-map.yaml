format: locospeed-log-map
format_version: 1
columns:
  height: Altitude:ft
