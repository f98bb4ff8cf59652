extends: ga
problem: {use: one_max}
remove: [repair_start, repair_offspring]
set: {mutate.rate: 0.001}
