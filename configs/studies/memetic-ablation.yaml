# Which parts of the memetic search earn their keep? The variants get equal generations, not equal evaluations.
name: Ablation of the memetic search
ablation: true
instances: {generate: {nodes: 800}, count: 6}
runs: 6
set: {problem.levels: 2, stop.generations: 15}
pipeline: memetic
baseline: memetic
variants:
  memetic: {}
  descent: {set: {descend.enabled: false}}
  swaps: {set: {descend.swaps: false}}
  selection: {set: {select.enabled: false}}
  crossover: {set: {cross.enabled: false}}
  mutation: {set: {mutate.enabled: false}}
  removal of duplicates: {set: {distinct.enabled: false}}
  restart: {set: {restart.enabled: false}}
