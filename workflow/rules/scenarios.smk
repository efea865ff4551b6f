SCENARIOS = CONFIG.scenarios


wildcard_constraints:
    scenario="|".join(SCENARIOS) or "(?!)",


FILES_OF = {name: files_of(scenario) for name, scenario in SCENARIOS.items()}


rule simulate_scenario:
    """Run Figs. 3 and 4 in one scenario."""
    input:
        files=lambda wildcards: FILES_OF[wildcards.scenario],
    output:
        targeting="results/scenarios/{scenario}/targeting.csv",
        pricing="results/scenarios/{scenario}/pricing.csv",
        checks="results/scenarios/{scenario}/checks.csv",
    log:
        "results/logs/simulate_scenario.{scenario}.log",
    benchmark:
        "results/benchmarks/simulate_scenario.{scenario}.tsv"
    conda:
        ENVIRONMENT
    resources:
        runtime=minutes(*(f"the scenario {name}" for name in SCENARIOS)),
    params:
        run=lambda wildcards: script("simulate_scenario", *keys_of(wildcards.scenario)),
    shell:
        "{params.run} --name {wildcards.scenario} --files {input.files:q}"
        " --targeting {output.targeting:q} --pricing {output.pricing:q} --checks {output.checks:q}"
        " &> {log:q}"


rule summarise_scenarios:
    """Join the scenarios' tables."""
    input:
        tables=expand(rules.simulate_scenario.output, scenario=SCENARIOS),
    output:
        targeting="results/scenarios.csv",
        pricing="results/scenario_pricing.csv",
        checks="results/scenario_checks.csv",
    log:
        "results/logs/summarise_scenarios.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=script("summarise_scenarios", "scenarios"),
    shell:
        "{params.run} --tables {input.tables:q} --targeting {output.targeting:q}"
        " --pricing {output.pricing:q} --checks {output.checks:q} &> {log:q}"


if SCENARIOS:

    rule plot_scenarios:
        """Draw the scenarios side by side."""
        input:
            table="results/scenarios.csv",
            checks="results/scenario_checks.csv",
        output:
            figure("scenarios"),
        log:
            "results/logs/plot_scenarios.log",
        localrule: True
        conda:
            ENVIRONMENT
        params:
            run=script("plot_scenarios"),
        shell:
            "{params.run} --table {input.table:q} --checks {input.checks:q} --out {output:q}"
            " &> {log:q}"


rule plot_scenario:
    """Draw Figs. 3 and 4 for one scenario."""
    input:
        **rules.simulate_scenario.output,
    output:
        fig3=multiext("figures/scenarios/{scenario}/fig3_pricing", ".png", ".pdf"),
        fig4=multiext("figures/scenarios/{scenario}/fig4_targeting", ".png", ".pdf"),
    log:
        "results/logs/plot_scenario.{scenario}.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=script("plot_scenario"),
    shell:
        "{params.run} --pricing {input.pricing:q} --targeting {input.targeting:q}"
        " --checks {input.checks:q} --fig3 {output.fig3:q} --fig4 {output.fig4:q} &> {log:q}"


rule scenarios:
    """The scenarios' tables, and the figure that sets them side by side."""
    input:
        rules.summarise_scenarios.output,
        rules.plot_scenarios.output if SCENARIOS else [],


rule scenario_figures:
    """Every scenario's own Figs. 3 and 4."""
    input:
        expand(rules.plot_scenario.output, scenario=SCENARIOS),
