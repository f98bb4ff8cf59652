# EAMLS (Zhang, Liu and Yao 2020), with the paper's settings for 100 nodes.
name: eamls
problem:
  use: rflp
  instance: instances/uniform-100.csv
algorithm:
  use: generational
  population_size: 100
  start:
    - {id: init, use: random_bits, out: population}
    - {id: repair_start, use: repair, in: population}
  each_generation:
    - {id: mutate, use: bit_flip_mutation, in: population, out: offspring, rate: 0.1}
    - {id: repair_offspring, use: repair, in: offspring}
    - id: search
      use: memorable_local_search
      in: [population, offspring]
      out: {neighbours: neighbours, searched: searched}
      count: 10
      remember: true
    - {id: repair_neighbours, use: repair, in: neighbours}
    - {id: survive, use: mu_plus_lambda, in: [population, offspring, neighbours], out: population}
    - {id: grow, use: l3_adaptation, in: {population: population, searched: searched}, threshold: 0.8, step: 100}
stop:
  generations: 50
