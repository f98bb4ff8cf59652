# The exact baseline of Zhang, Liu and Yao (2020): the integer program, with CBC in place of CPLEX.
# To write it for another solver: evopipe run milp algorithm.use=mps_export algorithm.file=model.mps
name: milp
problem:
  use: rflp
  instance: instances/classical-50.csv
algorithm:
  use: cbc
stop:
  seconds: 600
