%YAML 1.1
---
# What `./run snakemake --cores all` must produce. No independent check has been made yet, so
# there is no codechecker or report to name.
version: https://codecheck.org.uk/spec/config/1.0/
paper:
  # CODECHECK takes the first author for the workflow's. The paper's authors had no part in it.
  title: >-
    peer-effects: a replication of "How Peer Effects Influence Energy Consumption"
    (Zhou, Roozbehani, Dahleh and Tomlin, arXiv 1703.00980)
  authors:
    - name: The peer-effects contributors
manifest:
  - file: figures/fig1_uncertainty.pdf
    comment: Figure 1. An uncertain network
  - file: figures/fig2_topologies.pdf
    comment: Figure 2. The topologies
  - file: figures/fig3_pricing.pdf
    comment: Figure 3. Pricing schemes
  - file: figures/fig4_targeting.pdf
    comment: Figure 4. Targeting
  - file: figures/supplement_selection.pdf
    comment: Better rules for whom to target
  - file: figures/supplement_pricing_star.pdf
    comment: Figure 3 on the star network
  - file: figures/supplement_pricing_ring.pdf
    comment: Figure 3 on the ring network
  - file: figures/supplement_single_price.pdf
    comment: The corrected single price
  - file: figures/supplement_theorem_6.pdf
    comment: Theorem 6
  - file: figures/supplement_theorem_7.pdf
    comment: Theorem 7
  - file: figures/supplement_theorem_8.pdf
    comment: Theorem 8
  - file: figures/supplement_theorem_10.pdf
    comment: Theorem 10
  - file: figures/supplement_noise.pdf
    comment: The paper's numbers among runs like its own
  - file: figures/supplement_sweep.pdf
    comment: The paper's numbers at each γ
  - file: figures/supplement_convergence.pdf
    comment: Convergence
  - file: figures/extension_scaling.pdf
    comment: "Extension: targeting in large networks"
  - file: figures/scenarios.pdf
    comment: Other networks and households
  - file: figures/supplement_cost.pdf
    comment: The heuristic at other costs
  - file: results/uncertainty.csv
    comment: The data of Figure 1
  - file: results/pricing.csv
    comment: The data of Figure 3
  - file: results/targeting.csv
    comment: The data of Figure 4
  - file: results/sweep_cost.csv
    comment: The gains from targeting at each cost
  - file: results/scenarios.csv
    comment: The gains from targeting in each scenario
  - file: results/scenario_checks.csv
    comment: Each scenario's size, share proved optimal and warnings
  - file: results/findings.csv
    comment: The verdict on each of the paper's findings and theorems
  - file: results/claims.csv
    comment: The evidence for those verdicts
  - file: results/report.html
    comment: The report
