import pytest
from oracles import ROOT

from peer_effects.files import InputError
from peer_effects.replication.config.concavity import require_concave
from peer_effects.replication.config.loading import (
    find_config,
    is_plain_yaml,
    load_config,
    read_settings,
    settings_under,
)
from peer_effects.replication.config.schema import Config
from peer_effects.replication.config.settings import flatten, restricted
from peer_effects.replication.config.workload import beyond_assumption_1, require_feasible


@pytest.fixture
def load(tmp_path):
    def load(text, encoding="utf-8", **overrides):
        (tmp_path / "config.yaml").write_text(text, encoding=encoding)
        config = load_config(tmp_path / "config.yaml", overrides)
        require_feasible(config, packages=[])
        require_concave(config, "pricing.gammas", max(config.pricing.gammas))
        return config

    return load


def test_config_yaml_states_every_default():
    assert load_config(ROOT / "config.yaml") == Config()
    assert read_settings(ROOT / "config.yaml").keys() == flatten(Config().model_dump()).keys()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_files_as_people_save_them(load, encoding):
    config = load(
        "# é\r\nIterations: 2e4\r\ntopologies: Ring\r\ntargeting:\r\n\tgamma: '.3'", encoding
    )
    assert (config.iterations, config.topologies, config.targeting.gamma) == (20000, ["ring"], 0.3)


def test_overrides_change_only_what_they_name(load):
    config = load("households: {a: {low: 9}}", households={"n": "12"})
    assert (config.households.n, config.households.a.low, config.households.a.high) == (12, 9, 12)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("iteratons: 5", "config.yaml: iteratons: unknown key; did you mean iterations"),
        ("gamma: 0.1", "did you mean uncertainty.gamma or targeting.gamma"),
        ("cost: 3", "After --config, write it as 'households={cost: VALUE}'"),
        ("iterations: 1.5", "iterations: should be a valid integer"),
        ("iterations: true", "iterations: should be a number"),
        ("iterations: 1e12", "iterations: should be less than"),
        ("seed:", "seed: should be a number"),
        ("seed: 1\nSEED: 2", "line 2: seed is set twice"),
        ("targeting: {gamma: 0.1}\ntargeting.gamma: 0.2", "yaml: targeting.gamma is set twice"),
        ("pricing: {gammas: [0,05]}", "pricing.gammas: 0,05 was read as two values. Write 0.05"),
        ("seed: [1", "line 1"),
        ("just words", "key: value"),
        ("targeting: 3", "targeting: should be a section"),
        ("targeting: {gamma: -0.1}", "targeting.gamma"),
        ("targeting: {gamma: nan}", "targeting.gamma"),
        ("targeting: {gamma: '0,05'}", "decimal point"),
        ("targeting: {price: free}", "targeting.price: should be text, caption or a positive"),
        ("targeting: {price: 12}", "targeting.price: nobody buys"),
        ("pricing: {gammas: []}", "pricing.gammas"),
        ("topologies: [ring, ring]", "topologies: .* only once"),
        ("topologies: [grid]", "topologies: should be 'complete'"),
        ("households: {n: 40}", "households.n"),
        ("households: {b: {low: 2}}", "households.b: low should be"),
        ("crosscheck: {solver: gurobi}", "crosscheck.solver: gurobi needs the gurobipy package"),
        ("uncertainty: {clique_size: 25}", "uncertainty: clique_size"),
        ("uncertainty: {n: 50, clique_size: 25}", "uncertainty.clique_size.*core-hours"),
        ("{households: {n: 20}, pricing: {gammas: 50}}", "pricing.gammas.*not concave"),
    ],
)
def test_bad_values_are_refused_by_key(load, text, message):
    with pytest.raises(InputError, match=message):
        load(text)


def test_large_runs_that_a_cluster_can_do_are_allowed(load):
    assert load("{iterations: 1e7, uncertainty: {n: 30, clique_size: 15}}").iterations == 10**7


def test_a_job_cannot_read_a_setting_that_its_rule_does_not_declare():
    config = restricted(settings_under(Config(seed=4), ["seed", "targeting.price"]))
    assert (config.seed, config.targeting.price) == (4, "text")
    with pytest.raises(AttributeError):
        _ = config.targeting.gamma


@pytest.mark.parametrize("name", ["config.yml", "config.yaml.txt"])
def test_a_misnamed_config_is_not_ignored(tmp_path, name):
    assert find_config(tmp_path, ROOT) == ROOT / "config.yaml"
    (tmp_path / name).write_text("seed: 1")
    with pytest.raises(ValueError, match="Rename it to config.yaml"):
        find_config(tmp_path, ROOT)


@pytest.mark.parametrize(
    "data", [b"", b"seed: 010", b"seed: 1 # \xe9", "seed: 1".encode("utf-16"), b"a:\n\tb: 1"]
)
def test_snakemake_is_not_given_a_file_that_it_would_misread(tmp_path, data):
    assert is_plain_yaml(ROOT / "config.yaml")
    (tmp_path / "config.yaml").write_bytes(data)
    assert not is_plain_yaml(tmp_path / "config.yaml")


def test_a_gamma_beyond_b_gets_a_warning():
    assert beyond_assumption_1(Config()) is None
    assert "targeting.gamma" in beyond_assumption_1(Config(targeting={"gamma": 5}))
