format: locospeed-gains
format_version: 1
kp_per_s: 0.6
ki_per_s2: 0.03
