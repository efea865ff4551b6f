import ast
import inspect

import pytest
from simulated import (
    TINY,
    configured,
    pricing_tables,
    targeting_tables,
    uncertainty_tables,
)

from peer_effects.replication.config.fields import Section


@pytest.mark.parametrize(
    ("key", "value", "experiments"),
    [
        ("seed", 1, "upt"),
        ("iterations", 5, "pt"),
        ("households.n", 5, "pt"),
        ("households.a.low", 9, "upt"),
        ("households.b.high", 2, "upt"),
        ("households.b.distribution", "triangular", "upt"),
        ("households.cost", 1, "upt"),
        ("topologies", ["one_way_ring"], "pt"),
        ("uncertainty.n", 7, "u"),
        ("uncertainty.clique_size", 5, "u"),
        ("uncertainty.gamma", 0.2, "u"),
        ("pricing.gammas", [0.3], "p"),
        ("targeting.gamma", 0.3, "t"),
        ("targeting.price", "caption", "t"),
        ("targeting.price", 7, "t"),
    ],
)
def test_each_setting_changes_its_experiments_and_no_other(key, value, experiments):
    def results(config):
        return {
            "u": uncertainty_tables(config)["uncertainty"],
            "p": pricing_tables(config)["pricing"],
            "t": targeting_tables(config)["targeting"],
        }

    base = TINY | {"pricing.gammas": [0.1]}
    before, after = results(configured(base)), results(configured(base | {key: value}))
    assert "".join(name for name in before if not before[name].equals(after[name])) == experiments


def classes_from(parent):
    return {parent, *(one for child in parent.__subclasses__() for one in classes_from(child))}


def test_no_experiments_settings_have_logic_that_a_job_could_call_unhashed():
    """A job gets them through the config, and need not import the module that defines them."""
    sections = [one for one in classes_from(Section) if ".experiments." in one.__module__]
    assert {"Targeting", "Uncertainty", "Scenario"} <= {one.__name__ for one in sections}
    for section in sections:
        (definition,) = ast.parse(inspect.getsource(section)).body
        functions = {node.name for node in definition.body if isinstance(node, ast.FunctionDef)}
        checks = section.__pydantic_decorators__
        assert functions <= {*checks.field_validators, *checks.model_validators}, section
