import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import brute_force, linear_profit, linear_x, with_network

import peer_effects as pe
from peer_effects.households.budget import Budget
from peer_effects.households.example import example_tables
from peer_effects.households.field_study import curves

TOWN = example_tables()["homes"]
PRICE = 0.15


def load(table=TOWN, **options):
    return pe.load_households(
        table, **{"price": PRICE, "usage": "kwh_per_day", "group": "district"} | options
    )


def dense(homes):
    return with_network(homes.market, homes.market.W.toarray())


@pytest.mark.parametrize("sensitivity", ["uniform", "proportional"])
@pytest.mark.parametrize("saving", [0, 0.02, 0.3])
def test_calibration_meets_its_three_targets(saving, sensitivity):
    values = {"elasticity": -0.4, "mean_saving": saving, "marginal_cost": 0.09}
    market = dense(load(sensitivity=sensitivity, **values))
    use = linear_x(market, PRICE, [])
    np.testing.assert_allclose(use, TOWN.kwh_per_day)
    np.testing.assert_allclose(linear_x(market, 1.01 * PRICE, []) / use, 1 - 0.004)
    assert linear_x(market, PRICE).sum() / use.sum() == pytest.approx(1 - saving)
    assert 2 * market.c * use.mean() == pytest.approx(0.09)


def test_proportional_sensitivity():
    homes = load(sensitivity="proportional")
    capped = np.minimum(1, TOWN.kwh_per_day / TOWN.kwh_per_day.mean())
    np.testing.assert_allclose(
        homes.market.gamma, homes.assumptions["kappa"] * homes.market.b * capped
    )
    with pytest.raises(ValueError, match="uniform or proportional"):
        load(sensitivity="flat")


def test_the_plan_depends_on_neither_elasticity_nor_units():
    others = load(elasticity=0.1), load(TOWN.assign(kwh_per_day=TOWN.kwh_per_day * 365), price=15)
    assert (
        len({tuple(pe.plan_reports(homes, 50).summary["selected"]) for homes in (load(), *others)})
        == 1
    )


def test_a_plan_against_brute_force():
    table = TOWN.head(10).assign(district=list("aaaabbbbbc"))
    table.loc[[0, 5], "kwh_per_day"] = np.nan, 0
    homes = load(table)
    plan, summary, _ = pe.plan_reports(homes, 3, exclude=["002"])
    market = dense(homes)
    assert summary["profit"] == pytest.approx(brute_force(market, PRICE, 3, range(1, 7)))
    assert list(plan.id) == list(table.id)
    assert list(plan.id[plan.targeted == 1]) == summary["selected"]
    modelled = plan.drop([0, 5]).reset_index()
    after = linear_x(market, PRICE, np.flatnonzero(modelled.targeted))
    np.testing.assert_allclose(modelled.use_after, after)
    np.testing.assert_array_equal(plan.use_after[[0, 5]], [np.nan, 0])
    assert (summary["energy"], summary["peak"]) == pytest.approx((after.sum(), after.max()))
    assert summary["homes_using_more"] == (after > modelled.use_before + 1e-9).sum()
    assert summary["counts"]["eligible"] == 6
    with pytest.raises(ValueError, match="only 7 of the 10"):
        pe.plan_reports(homes, 8)


def test_the_heuristic_and_the_deciles():
    homes = load()
    market, summary = dense(homes), pe.plan_reports(homes, 40).summary
    assert summary["heuristic"]["profit"] == pytest.approx(
        linear_profit(market, PRICE, pe.heuristic(market, PRICE, 40))
    )
    top = np.argsort(homes.use, kind="stable")[-30:]
    change = 100 * (linear_x(market, PRICE)[top].sum() / homes.use[top].sum() - 1)
    assert summary["deciles"][-1]["change_percent_if_all_targeted"] == pytest.approx(change)
    in_mean_use = change * homes.use[top].mean() / homes.use.mean()
    by_decile = curves(summary["deciles"])
    assert by_decile.model[10] == pytest.approx(in_mean_use)
    assert (by_decile.model.mean(), by_decile.flat.mean()) == pytest.approx((-2, -2))
    assert sum(decile["reports"] for decile in summary["deciles"]) == 40


def test_the_heaviest_users_who_may_get_a_report():
    homes, by_use = load(), np.argsort(-TOWN.kwh_per_day.to_numpy())
    summary = pe.plan_reports(homes, 30, objective="energy", exclude=TOWN.id[by_use[0]]).summary
    after = linear_x(dense(homes), PRICE, by_use[1:31])
    assert summary["heaviest"].keys() == summary["heuristic"].keys()
    assert summary["heaviest"]["energy"] == pytest.approx(after.sum())
    assert summary["heaviest"]["energy_saved"] <= summary["upper_bound"]
    assert not summary["warnings"]


def test_a_plan_for_profit_says_what_it_rests_on():
    homes = load(TOWN.assign(kwh_per_day=[120, *TOWN.kwh_per_day[1:]]))
    plan, summary, _ = pe.plan_reports(homes, 100)
    before, after = (PRICE * x - homes.market.c * x**2 for x in (plan.use_before, plan.use_after))
    share = (after - before)[0] / (summary["profit"] - summary["baseline_profit"])
    raised = (plan.use_after > plan.use_before).sum()
    assert summary["profit_dependence"]["share_from_top_home"] == pytest.approx(share)
    (warning,) = summary["warnings"]
    assert f"{raised} of 100 reports go out to raise use" in warning
    assert f"'001', gives {100 * share:.0f} % of the gain" in warning


def test_doubts_are_python_warnings_at_the_callers_line():
    with pytest.warns(UserWarning) as caught:
        homes = load(missing=9999)
        summary = pe.plan_reports(homes, 150).summary
    assert [str(warning.message) for warning in caught] == summary["warnings"]
    assert {warning.filename for warning in caught} == {__file__}
    assert "saves less energy than mailing as many of the heaviest" in summary["warnings"][1]


def test_the_range_refits_the_model_and_keeps_the_homes():
    plan, summary, _ = pe.plan_reports(load(), 40, objective="energy")
    for end, saving in zip(summary["saving_range"], [0.014, 0.033], strict=True):
        after = linear_x(dense(load(mean_saving=saving)), PRICE, np.flatnonzero(plan.targeted))
        saved = pytest.approx(plan.use_before.sum() - after.sum(), rel=1e-3)
        assert end == {"mean_saving": saving, "energy_saved": saved}


def test_rivals_at_the_budget_and_at_the_number_sent():
    homes = load()
    summary = pe.plan_reports(homes, "100%", objective="energy", at_most=True).summary
    after = linear_x(dense(homes), PRICE, np.argsort(-homes.use)[: len(summary["selected"])])
    assert summary["same_number"]["heaviest"]["energy"] == pytest.approx(after.sum())
    assert summary["heaviest"]["energy"] == pytest.approx(0.98 * homes.use.sum())
    assert after.sum() < summary["heaviest"]["energy"]


def test_the_smallest_peer_group_is_a_mailed_homes():
    homes = load(TOWN.assign(district=["a"] * 3 + ["b"] * 297))
    for exclude, peers in (TOWN.id[:3], 296), (TOWN.id[3:], 2):
        assert pe.plan_reports(homes, 2, exclude=exclude).summary["smallest_peer_group"] == peers
    nearest = load(similar="rooms", neighbours=4)
    assert pe.plan_reports(nearest, 2).summary["smallest_peer_group"] == 4


def test_a_holdout_against_brute_force():
    homes = load(TOWN.head(10))
    plan, summary, _ = pe.plan_reports(homes, 4, holdout="20%", exclude="001")
    market, draw = dense(homes), summary["holdout"]
    mailed, controls = np.flatnonzero(plan.targeted), np.flatnonzero(plan.control)
    assert (list(plan.id[mailed]), list(plan.id[controls])) == (
        summary["selected"],
        draw["control"],
    )
    assert (len(mailed), len(controls), plan.control[0]) == (4, 1, 0)
    np.testing.assert_allclose(plan.use_after, linear_x(market, PRICE, mailed))
    assert summary["profit"] == pytest.approx(linear_profit(market, PRICE, mailed))
    best_five, best_four = (brute_force(market, PRICE, m, range(1, 10)) for m in (5, 4))
    assert linear_profit(market, PRICE, [*mailed, *controls]) == pytest.approx(best_five)
    assert (draw["profit"], draw["proved_optimal"]) == (pytest.approx(best_five), True)
    assert summary["upper_bound"] == pytest.approx(best_four)
    assert summary["proved_optimal"] == (summary["profit"] == pytest.approx(best_four))


def test_the_draw_follows_the_seed_and_not_the_order_of_rows():
    def controls(table, seed):
        campaign = pe.plan_reports(load(table), "20%", holdout=0.2, seed=seed, objective="energy")
        assert not campaign.summary["proved_optimal"]
        return set(campaign.summary["holdout"]["control"])

    assert controls(TOWN, 1) == controls(TOWN[::-1], 1) != controls(TOWN, 2)


@given(st.integers(0, 300), st.floats(0.001, 0.9), st.floats(0, 1))
def test_the_draw_never_leaves_more_than_the_budget(reports, share, part):
    budget = Budget(reports, share, 0)
    assert (~budget.draw_controls(pd.RangeIndex(budget.homes))).sum() == reports
    chosen = int(part * budget.homes)  # as with at_most
    controls = budget.draw_controls(pd.RangeIndex(chosen)).sum()
    assert min(chosen, 1) <= chosen - controls <= reports
    assert abs(controls - share * chosen) <= 1
    assert controls or chosen < 2


def test_a_negative_profit_is_explained():
    homes = load(TOWN.assign(kwh_per_day=[900, *TOWN.kwh_per_day[1:]]))
    summary = pe.plan_reports(homes, 5, objective="energy").summary
    assert summary["profit"] < 0
    assert "The profit is negative because of the paper's cost" in summary["warnings"][-1]


@pytest.mark.parametrize(
    "content",
    [
        "H 4\n007\n",
        "id\nH 4\n007\n",
        " id \nH 4\n007\n",
        "Note;ID\nmoved;h 4\n;007\n",
        "H 4\n",
        "H 4\n\nid\n007\n",
        "H 4,moved\n007,asked\n",
        '"","x"\n"1","H 4"\n"2","007"\n',
        ",0\n0,H 4\n1,007\n",
    ],
)
def test_exclusions_from_a_file(tmp_path, content):
    (tmp_path / "out.csv").write_text(content)
    homes = load(TOWN.replace({"id": {"001": "H 4"}}))
    campaign = pe.plan_reports(homes, 1, exclude=[tmp_path / "out.csv", "007"])
    assert list(homes.ids[~campaign.eligible]) == ["H 4", "007"]


@pytest.mark.parametrize("content", ['["005", "009", "010"]', "005, 009\n010\n011\n012\n"])
def test_an_id_among_other_text_is_no_former_customer(save, content):
    with pytest.raises(ValueError, match="row 1: .* holds the id 005 among other text"):
        pe.plan_reports(load(), 1, exclude=save(content), allow_unknown=True)


def test_a_second_column_of_exclusions(save):
    homes = load(TOWN.assign(id=range(300)))
    for content in "3,5\n9,11\n", "3;-1\n9;2\n":
        with pytest.raises(ValueError, match="could be a home's id, or a code"):
            pe.plan_reports(homes, 1, exclude=save(content), allow_unknown=True)
    for content, warnings in ("3,9\n", 0), ("id,why\n3,5\n9,11\n", 0), ("id,out\n3,0\n9,1\n", 1):
        campaign = pe.plan_reports(homes, 1, exclude=save(content), objective="energy")
        assert list(np.flatnonzero(~campaign.eligible)) == [3, 9]
        assert len(campaign.summary["warnings"]) == warnings


def test_exclusions_go_by_the_homes_own_id_column():
    homes = load(TOWN.rename(columns={"id": "Account"}))
    campaign = pe.plan_reports(homes, 1, exclude=pd.DataFrame({"id": ["001"], "account": ["005"]}))
    assert list(homes.ids[~campaign.eligible]) == ["005"]


def test_no_sheet_of_exclusions_is_passed_over(tmp_path):
    with pd.ExcelWriter(book := tmp_path / "out.xlsx") as writer:
        pd.DataFrame({"id": ["005"]}).to_excel(writer, sheet_name="Jan", index=False)
        pd.DataFrame(["003"]).to_excel(writer, sheet_name="Feb", index=False, header=False)
    with pytest.raises(ValueError, match="Jan, Feb all fit.*out.xlsx#Jan"):
        pe.plan_reports(load(), 1, exclude=book)
    campaign = pe.plan_reports(load(), 1, exclude=[f"{book}#Jan", f"{book}#feb"])
    assert list(np.flatnonzero(~campaign.eligible)) == [2, 4]


def test_unknown_exclusions():
    former = pd.DataFrame({"id": ["005", "999", "998"]})
    with pytest.raises(ValueError, match=r"row 2: '999'.*1 more.*--allow-unknown"):
        pe.plan_reports(load(), 1, exclude=former)
    counts = pe.plan_reports(load(), 1, exclude=former, allow_unknown=True).summary["counts"]
    assert (counts["excluded"], counts["unknown_exclusions"]) == (1, 2)
    with pytest.raises(ValueError, match="leading zeros"):
        pe.plan_reports(load(), 1, exclude=pd.DataFrame({"id": [5]}))


def test_row_numbers_are_not_taken_for_ids():
    table = TOWN.rename(columns={"id": "MPAN"})
    with pytest.raises(ValueError, match="--id"):
        load(table)
    for homes in load(table, id="index"), load(table[["kwh_per_day", "district"]]):
        assert homes.ids[0] == "0"


def test_an_outlier_is_pointed_out():
    assert not load().notes
    assert (
        "row 1: this home has 74%"
        in load(TOWN.assign(kwh_per_day=[9999, *TOWN.kwh_per_day[1:]])).warnings[-1]
    )


MODEL = pd.DataFrame({"a": [12, 10], "b": [0.75, 1.25], "c": 2, "gamma": 0.05, "g": 0}, ["x", "y"])


def test_the_models_own_columns():
    profit = pe.compare_prices(pe.load_households(MODEL, group="g")).set_index("scheme").profit
    assert list(profit[["single_printed", "single_exact"]]) == pytest.approx(
        [13.3933, 13.5633], abs=5e-5
    )
    assert profit.idxmax() == "discrimination"
    with pytest.raises(ValueError, match="row 2: home 'y' is priced out"):
        pe.load_households(MODEL, group="g", price=11)


def test_a_scheme_that_does_not_apply_says_why():
    table = pe.compare_prices(pe.load_households(MODEL.assign(a=[12, 2]), group="g")).set_index(
        "scheme"
    )
    assert "priced out (home 'y')" in table.refused["single_printed"]
    assert table.priced_out["single_exact"] == 1
