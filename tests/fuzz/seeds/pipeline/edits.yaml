---
version: 1
name: "edits"
seed: 7
problem: {use: rflp, instance: 'a b.csv', levels: ~}
algorithm:
  use: generational
  start:
    - {use: random_bits, out: population}
  each_generation:
    - &mutation {id: mutate, use: bit_flip_mutation, in: population, out: offspring, rate: 0.1}
    - <<: [*mutation]
      id: again # a comment
      in: [population, offspring]
    - id: survive
      use: >-
        mu_plus_lambda
stop: {generations: !!int 1e2}
replace:
  again: {use: repair, in: offspring}
insert:
  - {id: more, use: repair, after: mutate}
remove: [survive]
set: {mutate.rate: 0.2, more.use: restart, stop.generations: null, algorithm.start: [{use: sparse_bits}]}
