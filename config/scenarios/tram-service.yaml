# A synthetic tram service. Every value is assumed.
format: locospeed-scenario
format_version: 1
name: Tram service

train: ../trains/tram.yaml
route: ../routes/tram-line.yaml
timetable: {file: ../timetables/tram.csv}
comfort: {accel_mps2: 1.1, decel_mps2: 1.0, jerk_mps3: 0.9}
