# The trade-off of Snyder and Daskin (2005): w1 is the cost while nothing fails, and w2 the expected transport cost
# with failures. Each alpha gives the plan that is proven best for alpha * w1 + (1 - alpha) * w2.
name: Cost against reliability
instances: ../instances/classical-50.csv
set: {problem.model: classical}
runs: 1
trade_off: [w1, w2]
variants:
  solve:
    pipeline: solve
    sweep: {problem.alpha: [1, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1, 0.05]}
