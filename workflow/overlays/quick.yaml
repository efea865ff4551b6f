# A small run for tests: snakemake --cores all --configfile workflow/overlays/quick.yaml
iterations: 1100
households: { n: 6 }
uncertainty: { n: 12, clique_size: 5 }
pricing: { gammas: [0, 0.05, 0.2] }
selection: { training_draws: 200 }
crosscheck: { problems: 6 }
sweep: { gammas: [0.02, 0.05] }
theorems: { markets: 5 }
scaling: { sizes: [10, 200], gammas: [0.05, 0.3], households: 50 }
sweep_cost: { costs: [1.25, 2] }
scenarios:
  karate: { network: { generator: karate_club_graph }, iterations: 50, rules: { degree: degree } }
