import dataclasses
import re
from fractions import Fraction
from functools import partial

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import ROOT, argmax
from scipy.optimize import minimize

import peer_effects as pe
from peer_effects.model import formulas
from peer_effects.model.networks import dense
from peer_effects.replication.config.schema import Config
from peer_effects.replication.experiments.theorems import (
    consequences,
    exact,
    markets,
    means,
    plain,
    treatment,
)
from peer_effects.replication.experiments.theorems.assumptions import Situation, assumptions
from peer_effects.replication.experiments.theorems.check import (
    Batch,
    Example,
    examine,
    failures,
    group,
)
from peer_effects.replication.experiments.theorems.exact import PAIR, ExactMarket, ExactStar
from peer_effects.replication.experiments.theorems.tables import THEOREMS, tables

BY_ID = {theorem.id: theorem for theorem in THEOREMS}
HOLD = ["theorem-1", "theorem-4-proof", "theorem-7", "larger-sets", "norm-of-w", "gershgorin"]
HOLD += ["np-hard", "more-treated", "unlike-users"]


@pytest.fixture(scope="module")
def found():
    return tables(markets=40, seed=1)


@pytest.fixture(scope="module")
def papers():
    return consequences.PapersMarkets(seed=0)


def first_of(batch):
    return pe.Market(batch.a[0], batch.b[0], batch.c[0], batch.gamma[0], dense(batch.W)[0])


def test_the_twelve_numbered_results_and_their_grades(found):
    theorems = found["theorems"]
    main = theorems[theorems.id == theorems.result].set_index("id")
    assert set(theorems.result.dropna()) == set(main.index)
    assert main.grade.fillna("").to_dict() == {
        **{f"theorem-{k}": "" for k in (1, 7)},
        **{f"theorem-{k}": "missing condition" for k in (2, 4, 6, 9, 10)},
        **dict.fromkeys(["theorem-3", "lemma-1"], "wrong formula"),
        "theorem-5": "approximation",
        **dict.fromkeys(["lemma-2", "theorem-8"], "misprint"),
    }
    assert not theorems.conclusion_falls.any()


def test_the_groups_of_the_twelve_results(found):
    theorems = found["theorems"]
    assert theorems.group.isna().equals(theorems.result.isna())
    assert theorems.groupby("group").result.agg(set).to_dict() == {
        "holds as meant": {"lemma-2", *(f"theorem-{k}" for k in (1, 5, 6, 7, 8))},
        "needs a condition": {f"theorem-{k}" for k in (2, 4, 9, 10)},
        "wrong formula": {"theorem-3", "lemma-1"},
    }


def test_the_checks_overrule_our_judgement_of_a_group(papers):
    def group_if(name, **changes):
        theorem = dataclasses.replace(BY_ID[name], **changes)
        return group(theorem, examine(theorem, 20, 0, papers)[0]["verdict"])

    false = BY_ID["theorem-6"].trial
    still_false = dataclasses.replace(BY_ID["theorem-6"].erratum, trials=[false])
    assert group_if("theorem-7", trial=false) == "refuted"
    assert group_if("theorem-6", erratum=still_false) == "refuted"
    assert group_if("theorem-7", proof="") == group_if("theorem-6", proof="") == "unproved"


def test_the_profit_9_is_the_larger_fault_of_theorem_2(found):
    examples = found["counterexamples"].query("id.str.startswith('theorem-2')")
    value = examples.set_index("quantity").value
    too_low = 1 - value["(9)"] / value["The best profit"]
    loss = 1 - value["The best profit with no negative price"] / value["Profit at (7)"]
    text = BY_ID["theorem-2-profit"].erratum.correction
    assert f"{100 * too_low:.1f} % too low" in text
    assert f"costs {100 * loss:.3f} %" in text


def test_verdicts_rest_on_the_examples_and_not_on_luck(found):
    expected = dict.fromkeys(BY_ID, "corrected") | dict.fromkeys(HOLD, "holds")
    for theorems in found["theorems"], tables(markets=1, seed=2)["theorems"]:
        assert theorems.set_index("id").verdict.to_dict() == expected
        assert theorems[~theorems.id.isin(HOLD)].example_fails.all()


@pytest.mark.parametrize(("column", "most"), [("gist", 14), ("change", 18), ("effect", 25)])
def test_the_summaries_are_short_and_plain(found, column, most):
    texts = found["theorems"].set_index("id")[column]
    assert set(texts.index[texts.isna()]) == set([] if column == "gist" else HOLD)
    assert texts.str.split().str.len().max() <= most
    assert not texts.dropna().str.contains(r"[$({]").any()


def test_the_library_agrees_with_exact_arithmetic(found):
    examples = found["counterexamples"].set_index(["id", "quantity"])
    np.testing.assert_allclose(examples.library, examples.value, rtol=1e-7)
    value, fraction = examples.value, examples.fraction
    assert value["theorem-3", "The best single price"] == pytest.approx(8.6491, abs=5e-5)
    assert value["theorem-5", "The best price, b uniform"] == pytest.approx(7.5539, abs=5e-5)
    assert value["theorem-9", "The profit ratio"] == pytest.approx(0.94954, abs=5e-6)
    assert value["theorem-9", "The bound (16)"] == pytest.approx(0.98086, abs=5e-6)
    assert fraction["theorem-4", "The second one's use, unequal γ"] == "35/32"
    assert fraction["theorem-4", "The use (13b), unequal γ"] == "77/64"
    assert fraction["theorem-4-proof", "The first one's use"] == "625/504"
    assert fraction["theorem-10", "The hub's price (7)"] == "121890/74549"
    assert fraction["theorem-10", "A leaf's price (7)"] == "720930/74549"
    assert fraction["more-treated", "Total use with the heavy two treated"] == "1365/332"
    assert fraction["more-treated", "Total use with all three treated"] == "170/41"


@pytest.mark.parametrize(
    ("n", "c", "gamma", "broken"), [(238, 2, 0.7, "a > p"), (20, 0.1, 0.9, "p ≥ 0")]
)
def test_stars_whose_prices_break_an_assumption_are_no_counterexamples(n, c, gamma, broken):
    star = ExactStar(n, a=10, b=1, c=c, gamma=gamma)
    with pytest.raises(ValueError, match=broken):
        Example("", [star.at(star.best_prices())], [], fails=True)


@pytest.mark.parametrize(
    ("gamma", "W", "p", "broken"),
    [
        (0.5, PAIR, 0, []),
        (0.5, PAIR, [5, 10], ["a > p (Assumption 1)"]),
        (1, PAIR, 5, ["b > γ (Assumption 1)"]),
        (0.5, PAIR, [5, -0.01], ["p ≥ 0"]),
        (0.5, [[0, 1.5, -0.5], [1, 0, 0], [1, 0, 0]], 5, ["weights from 0 to 1"]),
        (0.5, [[0.5, 0.5], [1, 0]], 5, ["a zero diagonal"]),
        (0.5, [[0, 0], [1, 0]], 5, ["rows that sum to 1"]),
    ],
)
def test_each_assumption_is_held(gamma, W, p, broken):
    met = assumptions(ExactMarket(10, 1, 2, gamma, W).at(p))
    assert [name for name in met if not met[name]] == broken


def test_a_search_counts_only_markets_that_meet_the_assumptions():
    def trial(rng, is_true):
        batch = markets.any_market(rng)
        p = rng.uniform(-1, 1, (markets.BATCH, 1))
        return Batch([Situation(batch, 0), Situation(batch, p)], is_true(p[:, 0]))

    assert failures(lambda rng: trial(rng, lambda p: p >= 0), 50, 0, "") == 0
    assert failures(lambda rng: trial(rng, lambda p: p < 0), 50, 0, "") == 50


def test_a_search_without_admissible_markets_ends():
    batch = markets.any_market(np.random.default_rng(0))
    never = Batch([Situation(batch, -1)], np.ones(markets.BATCH, dtype=bool))
    with pytest.raises(RuntimeError, match="the search for this finds no market"):
        failures(lambda _: never, 10**6, 0, "this")


def test_a_check_must_name_its_markets():
    with pytest.raises(ValueError, match="must name"):
        failures(lambda _: Batch([], np.array([True])), 1, 0, "")
    with pytest.raises(ValueError, match="must name"):
        Example("", [], [], fails=True)


def test_a_correction_that_fails_is_no_correction(papers):
    theorem = BY_ID["theorem-4"]
    erratum = dataclasses.replace(theorem.erratum, trials=[theorem.trial])
    row, _ = examine(dataclasses.replace(theorem, erratum=erratum), 20, 0, papers)
    assert row["verdict"] == "refuted"


def test_a_search_notices_a_wrong_formula(monkeypatch):
    right = formulas.discrimination_prices
    monkeypatch.setattr(formulas, "discrimination_prices", lambda market: 1.0001 * right(market))
    assert failures(BY_ID["theorem-2"].erratum.trials[0], 10, 0, "") == 10


def test_theorem_8_fails_without_its_condition(monkeypatch, papers):
    monkeypatch.setattr(treatment, "pair_slack", lambda *_: (1.0, 1.0))
    assert examine(BY_ID["theorem-8"], 100, 0, papers)[0]["verdict"] == "refuted"


def without_its_condition(trial):
    return lambda rng: trial(rng)._replace(applies=True)


@pytest.mark.parametrize(
    "too_bold",
    [
        pytest.param(BY_ID["theorem-8"].trial, id="equality"),
        pytest.param(partial(BY_ID["unlike-users"].trial, only_if_drawn=False), id="equal prices"),
        pytest.param(without_its_condition(BY_ID["theorem-7"].trial), id="k = n"),
        pytest.param(without_its_condition(means._theorem_4_corrected), id="a tied to b"),
        pytest.param(
            without_its_condition(means._theorem_4_as_proved), id="a tied to b, as proved"
        ),
        *(
            pytest.param(partial(BY_ID[name].erratum.trials[1], only_where_all_buy=False), id=name)
            for name in ("theorem-3", "lemma-1", "theorem-5")
        ),
    ],
)
def test_the_searches_catch_statements_that_fail_only_at_a_boundary(too_bold):
    assert failures(too_bold, 300, 0, "") > 0


def test_the_random_markets_reach_the_boundaries():
    rng = np.random.default_rng(0)
    batch = markets.market_on(rng, np.tile(pe.ring(4), (200, 1, 1)))
    for on_boundary in (
        batch.gamma == 0,
        batch.c == 0,
        np.ptp(batch.a / batch.b, axis=-1) < 1e-12,
        markets.price_below_a(rng, batch) == 0,
        markets.any_prices(rng, batch) == batch.a,
        plain.nash_equilibrium(batch, markets.any_prices(rng, batch)) == 0,
    ):
        assert 0.02 < on_boundary.mean() < 0.5


def test_each_proof_is_in_the_docs(found):
    methods = (ROOT / "docs/methods.md").read_text(encoding="utf-8").partition("## Proofs")[2]
    assert {theorem.proof for theorem in THEOREMS} <= set(re.findall(r"### (.*)", methods))
    anchors = found["theorems"].set_index("id").proof_anchor
    assert anchors["np-hard"] == "targeting-is-np-hard"


def test_without_a_proof_nothing_is_said_to_hold(papers):
    def unproved(name):
        return examine(dataclasses.replace(BY_ID[name], proof=""), 20, 0, papers)[0]

    assert examine(BY_ID["np-hard"], 20, 0, papers)[0]["evidence"] == "proof"
    assert unproved("np-hard")["verdict"] == "not refuted in 20 trials"
    assert unproved("theorem-6")["evidence"].endswith("correction not refuted in 20 trials")


def test_what_is_not_computed_is_marked_as_our_judgement(found):
    errata = found["theorems"].dropna(subset="effect").set_index("id")
    is_judged = errata.conclusion_basis == "our judgement"
    assert is_judged.equals(errata.effect.str.contains("our judgement"))
    assert is_judged["theorem-5"]
    assert not is_judged["theorem-9"]


def test_the_subsidy_can_need_a_negative_price_though_welfare_is_concave():
    star, paid = (ExactStar(30, a=10, b=b, c=2, gamma=0.7) for b in (1, 0.15))
    social = exact.peak(star.welfare, 2)
    assert social.is_concave
    assert all(assumptions(star.at(star.best_prices())).values())
    assert list(paid.consumption(paid.best_prices())) == list(social.at)
    assert paid.best_prices()[0] < 0


@pytest.mark.parametrize("name", ["theorem-4-proof", "more-treated", "unlike-users"])
def test_a_statement_that_holds_fails_in_the_case_that_it_excludes(found, name):
    assert BY_ID[name].excluded_case().fails
    assert name in set(found["counterexamples"].id)


def test_a_price_that_drops_a_household_can_beat_lemma_1s():
    pair = ExactMarket([12, 7.5], 1, 2, 0.05, PAIR)
    mean, best = pair.best_prices().mean(), pe.single_price(pair.library)
    assert mean == pair.best_single_price()
    assert all(assumptions(pair.at(mean)).values())
    assert pe.equilibrium(pair.library, best)[1] == 0
    for value in mean, pair.profit(mean), best, pe.profit(pair.library, best):
        assert f"{float(value):.3f}" in BY_ID["lemma-1"].erratum.correction
    assert pe.profit(pair.library, best) > pair.profit(mean)


def test_a_price_that_drops_a_household_can_beat_our_theorem_5():
    kinds = pe.Market([7.6, 12.4], 1, 2, 0, PAIR)
    assert consequences.best_without_peers(10, 2, 1 / 2, 1 / 4)[0] == 7.5
    assert pe.single_price(kinds) == pytest.approx(9.3)
    assert [pe.profit(kinds, p) / 2 for p in (7.5, 9.3)] == pytest.approx([3.37, 4.805])


def test_theorem_7_can_fail_without_equal_weights():
    W = [[0, 0.5, 0.5], [0.1, 0, 0.9], [0.5, 0.5, 0]]
    before, after = (ExactMarket([9, 6, 6], 1, 2, gamma, W) for gamma in (0, 0.01))
    assert before.consumption(5)[1] == Fraction(1, 2)
    assert round(after.consumption(5)[1], 5) == Fraction("0.49826")
    assert not pe.meets_high_consumer_condition(after.library, 5, 0)


def test_welfare_that_is_concave_but_not_strictly_has_no_maximum():
    star = ExactStar(17, a=[40, 10], b=1, c=0.08, gamma=0.96)
    assert all(assumptions(star.at(star.best_prices())).values())
    flat = exact.fractions([4, 1])
    assert [star.welfare(t * flat) for t in (1, 2, 1000)] == [320, 640, 320_000]
    hessian = plain.welfare_in_use(star.library).hessian
    assert np.linalg.eigvalsh(hessian).max() == pytest.approx(0, abs=1e-9)


def test_the_four_components_of_theorem_2s_prices():
    market = ExactMarket([12, 10, 9], [1, 1.25, 0.75], 2, [0.1, 0.5, 0.3], exact.STAR_OF_THREE)
    p, influence = market.best_prices(), market.gamma[:, None] * market.W
    x = market.consumption(p)
    assert list(p) == list(market.a / 2 + market.c * x - influence.T @ x / 2 + influence @ x / 2)


def test_the_printed_slope_21_lacks_a_factor():
    market = pe.Market([6, 9], 2, 2, 0, PAIR)
    printed = -(2 * np.eye(2) - PAIR) @ (market.a - 5) / 4
    np.testing.assert_allclose(pe.initial_response(market, 5), printed / market.b**2)


def test_the_effect_of_theorem_3_is_the_largest_in_fig_3s_table(papers):
    table = pd.read_csv(ROOT / "figures/reference/pricing.csv").query("metric == 'profit'")
    profit = table.pivot(index=["topology", "gamma"], columns="case", values="mean")
    gain = 100 * (profit.single_exact / profit.single_printed - 1).max()
    assert f"{gain:.2f} %" in consequences.of_the_single_price(papers).measured


def test_the_cost_of_theorem_5s_approximation(papers):
    assert "0.055 % of profit" in consequences.of_pricing_on_means(papers).measured


def test_a_conclusion_falls_where_a_figure_breaks_the_condition():
    costly = consequences.PapersMarkets(seed=0)
    costly.config = Config(households={"cost": 100})
    words = consequences.of_the_cost_condition(costly).in_words()
    assert words.startswith("Fig. 1 breaks")
    assert words.endswith("By our test, a conclusion falls.")


@settings(max_examples=20)
@given(st.integers(0, 2**32))
def test_the_peak_of_a_quadratic_is_where_an_optimiser_goes(seed):
    batch = markets.any_market(np.random.default_rng(seed))
    profit, market = plain.profit_in_prices(batch), first_of(batch)
    assert profit.is_concave[0]
    np.testing.assert_allclose(
        profit.peak[0], argmax(lambda p: plain.profit(market, p), market.a), atol=1e-4
    )


def test_the_best_prices_that_are_not_negative():
    market = pe.Market(10, 1, 2, 0.7, pe.star(31))
    best, is_found = plain.profit_in_prices(market).nonnegative_peak()
    bounded = minimize(lambda p: -pe.profit(market, p), market.a / 2, bounds=[(0, 10)] * 31)
    assert is_found
    assert best[0] == 0
    np.testing.assert_allclose(best, bounded.x, atol=1e-3)


def test_a_star_of_two_kinds_is_the_whole_star():
    star = ExactStar(4, a=[12, 10], b=1, c=2, gamma=Fraction(1, 3))
    assert list(np.repeat(star.best_prices(), [1, 3])) == list(star.whole.best_prices())


@settings(max_examples=20)
@given(st.integers(0, 2**32))
def test_a_batch_is_its_markets_one_by_one(seed):
    batch = markets.any_market(np.random.default_rng(seed))
    np.testing.assert_allclose(pe.equilibrium(batch, 1)[0], pe.equilibrium(first_of(batch), 1))
    np.testing.assert_allclose(plain.consumption(batch, 1)[0], pe.equilibrium(first_of(batch), 1))


@pytest.mark.filterwarnings("ignore:.*buys nothing")  # these profits follow the linear (5)
@given(st.integers(0, 2**32), st.integers(2, 8), st.floats(0.1, 20))
def test_our_bound_holds_even_beyond_assumption_1(seed, n, gamma):
    rng = np.random.default_rng(seed)
    parameters = rng.uniform(1, 12, n), rng.uniform(0.2, 2, n), 10 ** rng.uniform(-1, 2.5, n), gamma
    market, believed = (pe.Market(*parameters, W) for W in markets.symmetric(rng, n)[:2])
    guessed, best = (plain.profit(market, plain.best_prices(one)) for one in (believed, market))
    assert pe.ratio_bound(market, believed.W) <= guessed / best + 1e-9
    assert pe.ratio_bound(market, market.W) == 1


def test_the_errata_are_measured_at_the_default_settings():
    config = Config()
    fig1, gammas = config.uncertainty, config.pricing.gammas
    assert (fig1.n, fig1.clique_size, fig1.gamma) == consequences.FIG1
    assert (min(gammas), max(gammas)) == consequences.FIG3_ENDS
    assert config.targeting.gamma == consequences.FIG4_GAMMA
