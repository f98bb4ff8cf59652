# A memetic search for short round trips: each child is kicked by a double bridge, and then descends.
name: tsp
problem:
  use: tsp
  instance: instances/uniform-200.tsp
algorithm:
  use: generational
  population_size: 16
  start:
    - {id: init, use: random_permutations, out: population}
    - {id: descend_start, use: tour_descent, in: population, remember: false}
  each_generation:
    - {id: select, use: tournament_selection, in: population, out: offspring, factor: 1}
    - {id: cross, use: order_crossover, in: offspring, rate: 0.1}
    - {id: mutate, use: double_bridge_mutation, in: offspring}
    - {id: descend, use: tour_descent, in: offspring}
    # Children come first, so that they win ties and the search can cross a plateau.
    - {id: distinct, use: remove_duplicates, in: [offspring, population], out: candidates}
    - {id: survive, use: mu_plus_lambda, in: candidates, out: population}
stop:
  generations: 6000
  stagnation: 2000
