# As unpruned_ga.yaml.
extends: eamls
insert:
  - {before: survive, id: all_costs, use: roulette_selection, in: [offspring, neighbours], out: unused, factor: 0.001}
