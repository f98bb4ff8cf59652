# The genetic algorithm that Zhang, Liu and Yao (2020) compare with, with their settings for 100 nodes.
name: ga
problem:
  use: rflp
  instance: instances/uniform-100.csv
algorithm:
  use: generational
  population_size: 200
  start:
    - {id: init, use: random_bits, out: population}
    - {id: repair_start, use: repair, in: population}
  each_generation:
    - {id: select, use: roulette_selection, in: population, out: offspring}
    - {id: cross, use: one_point_crossover, in: offspring, rate: 0.9}
    - {id: mutate, use: bit_flip_mutation, in: offspring, rate: 0.1}
    - {id: repair_offspring, use: repair, in: offspring}
    - {id: survive, use: mu_plus_lambda, in: [population, offspring], out: population}
stop:
  generations: 400
