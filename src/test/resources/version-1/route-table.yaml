format: locospeed-route
format_version: 1
profile: profile.csv
