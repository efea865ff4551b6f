from simulated import assert_agrees, configured, pricing_tables


def test_pricing_agrees_with_independent_values():
    config = configured({"pricing.gammas": [0, 0.05, 0.1, 0.2]})
    assert_agrees(pricing_tables(config)["pricing"], "pricing")
