# `evopipe check-plugin` runs a shipped plugin in the file of its name here, if its pipeline would take too long.
extends: milp
problem:
  instance: uniform-8.csv
