# What `locospeed hil` runs by default. The longest test case comes first, so that the rest run beside it.
format: locospeed-bench
format_version: 1
include:
  - rough-stop.yaml
  - rough-journey.yaml
  - engage.yaml
  - engage-on-the-move.yaml
  - hand-back.yaml
  - cruise.yaml
  - state-timeout.yaml
  - brake-kept.yaml
  - frozen-speed.yaml
  - impossible-speed.yaml
  - roll-back.yaml
  - overspeed.yaml
  - link-down.yaml
  - broker-restart.yaml
  - pauses.yaml
  - lineside.yaml
  - bad-messages.yaml
  - tcms-restart.yaml
