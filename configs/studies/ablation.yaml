# Which parts of EAMLS earn their keep? `evopipe ablate eamls` writes a study like this for any pipeline.
name: Ablation of EAMLS
ablation: true
instances: {generate: {nodes: 100}, count: 8}
runs: 30
set: {problem.levels: 2}
pipeline: eamls
baseline: eamls
variants:
  eamls: {}
  mutation: {set: {mutate.enabled: false}}
  local search: {set: {search.enabled: false}}
  search memory: {set: {search.remember: false}}
  population growth: {set: {grow.enabled: false}}
