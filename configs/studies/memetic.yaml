# Which parts of the memetic search earn their keep? Each variant gets the same number of evaluations.
name: Ablation of the memetic search
ablation: true
instances: {generate: {nodes: 400}, count: 8}
runs: 10
set: {problem.levels: 2, stop.stagnation: null, stop.seconds: null, stop.evaluations: 5e6}
pipeline: memetic
baseline: memetic
variants:
  memetic: {}
  swaps: {set: {descend.swaps: false, descend_start.swaps: false}}
  selection: {set: {select.enabled: false}}
  crossover: {set: {cross.enabled: false}}
  mutation: {set: {mutate.enabled: false}}
  removal of duplicates: {set: {distinct.enabled: false}}
  restart: {set: {restart.enabled: false}}
