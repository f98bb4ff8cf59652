# The same search with the same result, but every candidate is evaluated in full: a roulette wheel needs all costs.
extends: ga
insert: [{before: survive, id: all_costs, use: roulette_selection, in: offspring, out: unused, factor: 0.001}]
