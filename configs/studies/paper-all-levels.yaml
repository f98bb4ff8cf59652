# The second table of Zhang, Liu and Yao (2020): all levels, on instances drawn as the paper draws them.
# The shipped pipelines have the paper's settings for 100 nodes.
name: GA and EAMLS with all levels
set: {problem.levels: all}
runs: 30
baseline: eamls
variants:
  ga: {pipeline: ga}
  milp: {pipeline: milp, runs: 1, set: {stop.seconds: 60}}  # for the paper's CPLEX; needs a build with CBC
  eamls: {pipeline: eamls}
  solve: {pipeline: solve, runs: 1}  # proves the optima, which OR needs
instances:
  - generate: {nodes: 50}
    count: 8
    variants:
      ga: {set: {stop.generations: 200}}
      eamls: {set: {stop.generations: 20, algorithm.population_size: 20}}
  - generate: {nodes: 100}
    count: 8
