"""The paper's GA in DEAP, with NumPy genomes and a NumPy evaluator, at two levels.

usage: deap_ga.py INSTANCE GENERATIONS SEED
"""
import json
import random
import sys
import time

import numpy as np
from deap import algorithms, base, creator, tools

_, x, y, demand, fixed_cost = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1, unpack=True)
shipping = demand * np.hypot(x[:, None] - x, y[:, None] - y)  # a row per site
weights = np.array([0.95, 0.95 * 0.05])
cheapest = np.argsort(fixed_cost)[:2]
random.seed(sys.argv[3])
generator = np.random.default_rng(int(sys.argv[3]))


def evaluate(plan: np.ndarray) -> tuple[float]:
    if np.count_nonzero(plan) < 2:
        plan[cheapest] = True
    nearest = np.partition(shipping[plan], 1, axis=0)[:2]
    return (float(fixed_cost[plan].sum() + weights @ nearest.sum(axis=1)),)


def cross(first: np.ndarray, second: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    cut = random.randrange(1, len(first))
    first[cut:], second[cut:] = second[cut:].copy(), first[cut:].copy()
    return first, second


def mutate(plan: np.ndarray) -> tuple[np.ndarray]:
    plan ^= generator.random(len(plan)) < 0.1
    return (plan,)


creator.create("Cost", base.Fitness, weights=(-1.0,))
creator.create("Plan", np.ndarray, fitness=creator.Cost)
toolbox = base.Toolbox()
toolbox.register("mate", cross)
toolbox.register("mutate", mutate)

started = time.perf_counter()
population: list[np.ndarray] = []
offspring = [creator.Plan(generator.random(len(x)) < 0.5) for _ in range(200)]
evaluations = 0
for generation in range(int(sys.argv[2]) + 1):
    if generation > 0:
        parents = random.choices(population, [1 / plan.fitness.values[0] for plan in population], k=400)
        offspring = algorithms.varAnd(parents, toolbox, cxpb=0.9, mutpb=1)
    for child in offspring:
        child.fitness.values = evaluate(child)
    evaluations += len(offspring)
    population = tools.selBest(population + offspring, 200)
seconds = time.perf_counter() - started
print(json.dumps({"objective": population[0].fitness.values[0], "evaluations": evaluations, "seconds": seconds}))
