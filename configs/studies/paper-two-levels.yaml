# The first table of Zhang, Liu and Yao (2020): two levels, on instances drawn as the paper draws them.
# The shipped pipelines have the paper's settings for 100 nodes; the other sizes bring their own.
name: GA and EAMLS with two levels
set: {problem.levels: 2}
runs: 30
baseline: eamls
variants:
  ga: {pipeline: ga}
  milp: {pipeline: milp, runs: 1, set: {stop.seconds: 60}}  # for the paper's CPLEX; needs a build with CBC
  eamls: {pipeline: eamls}
  solve: {pipeline: solve, runs: 1}  # proves the optima, which OR needs
instances:
  - generate: {nodes: 10}
    count: 8
    variants:
      ga: {set: {stop.generations: 60, algorithm.population_size: 30}}
      eamls: {set: {stop.generations: 10, algorithm.population_size: 20}}
  - generate: {nodes: 100}
    count: 8
  - generate: {nodes: 600}
    count: 4
    runs: 10
    variants:
      ga: {set: {stop.generations: 4600}}
      milp: {runs: 0}  # in the paper it gives no answer
      eamls: {set: {stop.generations: 250, algorithm.population_size: 200}}
