extends: cbc.yaml
algorithm:
  use: mps_export
