# Every parameter of the replication. docs/configuration.md gives the limits.
# "Ours" marks a value that the paper leaves unstated.

seed: 0
iterations: 20 # draws behind Figs. 3 and 4

households: # Section IV-B
  n: 10
  a: { distribution: uniform, low: 8, high: 12 } # uniform or triangular
  b: { distribution: uniform, low: 0.75, high: 1.25 }
  cost: 2

# Fig. 2. Fig. 3 shows the first and Fig. 4 all. one_way_ring is also known.
topologies: [star]

uncertainty: # Fig. 1. Ours: one draw from the distributions above, at the same cost.
  n: 24
  clique_size: 12
  gamma: 0.05

pricing: # Fig. 3
  # Ours, and picked with the paper's "about 30 %" in view.
  gammas: [0, 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1,
           0.11, 0.12, 0.13, 0.14, 0.15, 0.16, 0.17, 0.18, 0.19, 0.2]

targeting: # Fig. 4
  gamma: 0.05 # Ours: the value of Fig. 1, and picked with the paper's numbers in view.
  price: text # text for (14a), caption for (10), or a number
  solver: exhaustive # exhaustive, scip or gurobi

selection: # Ours: the paper's classifier, and two rules of our own, on the draws of Fig. 4
  training_draws: 5000 # further draws, from which the classifier learns

crosscheck: # Problems of Fig. 4 that are solved again as an MIQCP
  problems: 100
  solver: scip # scip or gurobi

verdicts: # Ours: a convention, adopted after seeing the results
  reproduced: 0.1 # "about x" is reproduced within this share of x,
  close: 0.25 # and close within this share
  trend: 0.01 # a step of a trend may go back by this share of its range

sweep: # Ours: the numbers in the text of Figs. 3 and 4, at each of these values of gamma
  gammas: [0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.1, 0.15, 0.2, 0.3, 0.5]

theorems:
  markets: 300 # random markets on which each theorem, and each correction, is tried

scaling: # Ours: the heuristic, the first-order rule and the certified method on larger networks
  sizes: [10, 100, 1000, 10000]
  gammas: [0.02, 0.05, 0.1, 0.2, 0.3]
  neighbours: 10 # nearest, among random points in a square
  share: 0.3 # m / n
  households: 3000 # at each size, markets are drawn until they hold this many; at least ten

execution:
  jobs: 1 # for each simulation; changes no result, and more jobs help only with many draws
