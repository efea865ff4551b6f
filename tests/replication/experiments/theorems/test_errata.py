"""The formulas that the errata show are those of the code, and the page shows them all."""

import re
from functools import reduce

import numpy as np
import pytest
from oracles import ROOT

import peer_effects as pe
from peer_effects.model import formulas
from peer_effects.model.effects import pair_slack
from peer_effects.replication.csv_format import read_table
from peer_effects.replication.experiments.theorems.consequences import best_without_peers
from peer_effects.replication.pages.templates import MARKDOWN

THEOREMS = read_table(ROOT / "figures/reference/theorems.csv").set_index("id")
ERRATA, METHODS = (
    (ROOT / f"docs/{name}.md").read_text(encoding="utf-8") for name in ("errata", "methods")
)
CLOSING = {"(": ")", "[": "]", "{": "}"}


def evaluate(tex, symbols):
    """Sums of products of powers and fractions. A vector needs no transposing."""
    tex = re.sub(r"\\left|\\right|\\cdot|(?<!W)\^\\top|\\quad.*", " ", tex)
    names = "|".join(map(re.escape, sorted(symbols, key=len, reverse=True)))
    tokens = [*re.findall(rf"{names}|\\frac|\d+|\S", tex), "}"]

    def atom():
        token = tokens.pop(0)
        if token in CLOSING:
            return total(CLOSING[token])
        if token == r"\frac":
            return atom() / atom()
        return int(token) if token.isdigit() else symbols[token]

    def power():
        base = atom()
        if tokens[0] != "^":
            return base
        tokens.pop(0)
        return np.linalg.matrix_power(base, atom()) if np.ndim(base) else base ** atom()

    def total(closing):
        terms = [[1]]
        while tokens[0] != closing:
            if tokens[0] in "+-":
                terms.append([1 if tokens.pop(0) == "+" else -1])
            terms[-1].append(power())
        tokens.pop(0)
        return sum(reduce(np.dot, term) for term in terms if len(term) > 1)

    return total("}")


def sides(name, column, symbols):
    """The right side of each line. The lines that define a symbol come last, so go backwards."""
    values = []
    for line in reversed(THEOREMS.loc[name, f"{column}_formula"].split(r" \\ ")):
        if line.startswith((r"\text", "z_i")):
            continue
        left, right = re.split(r" = | \\geq | \\leq ", line, maxsplit=1)
        values.insert(0, evaluate(right, symbols))
        symbols = symbols | {left: values[0]}
    return values


def symbols_of(market):
    B, C, Gamma, W = np.diag(2 * market.b), np.diag(market.c), np.diag(market.gamma), market.W
    symbols = {"a": market.a, "B": B, "C": C, r"\Gamma": Gamma, "W": W, r"W^\top": W.T}
    symbols |= {"A": B + 2 * Gamma - Gamma @ W, "I": np.eye(market.n), "n": market.n}
    return symbols | {r"\mathbf{1}": np.ones(market.n), r"\bar a": market.a.mean()}


W = pe.normalise([[0, 1, 2, 0], [3, 0, 1, 1], [0, 1, 0, 4], [1, 0, 0, 0]])
A, B, C = [10, 11, 9, 12], [1, 0.8, 1.2, 0.9], [2, 1, 1.5, 3]
MARKET, ONE_GAMMA = pe.Market(A, B, C, [0.1, 0.5, 0.3, 0.2], W), pe.Market(A, B, C, 0.3, W)


def check(name, column, symbols, *expected):
    found = sides(name, column, symbols)
    for one, other in zip(found[: len(expected)], expected, strict=True):
        np.testing.assert_allclose(one, other, rtol=1e-9)


def test_theorems_2_and_10():
    symbols, prices = symbols_of(MARKET), pe.optimal_prices(MARKET)
    check("theorem-2", "printed", symbols, prices, pe.equilibrium(MARKET, prices))
    check("theorem-2-profit", "printed", symbols, formulas.symmetric_profit(MARKET))
    check("theorem-2-profit", "corrected", symbols, pe.profit(MARKET, prices))
    check("theorem-10", "printed", symbols, pe.social_optimum(MARKET))


def test_theorem_3_and_lemma_1():
    symbols, best = symbols_of(MARKET), formulas.exact_single_price(MARKET)
    check("theorem-3", "printed", symbols, pe.printed_single_price(MARKET))
    for name in "theorem-3", "lemma-1":
        check(name, "corrected", symbols | {"p_u^*": best}, best, pe.equilibrium(MARKET, best))
    symbols[r"\sum_i p_i^*"] = pe.optimal_prices(MARKET).sum()
    printed = formulas.mean_price(MARKET), formulas.mean_price_consumption(MARKET)
    check("lemma-1", "printed", symbols, *printed)


def test_theorems_4_and_5():
    means = pe.Market(10, 1.1, 3, MARKET.gamma, W)
    price, use = formulas.expected_price(means), formulas.expected_consumption(means)
    symbols = symbols_of(means) | {"E[a]": 10, "E[b]": 1.1, "c": 3, r"\tilde p_{LB}": price}
    check("theorem-4", "printed", symbols, price, use)
    check("theorem-4", "corrected", symbols | {r"\bar A": symbols["A"]}, use)
    printed = formulas.no_peer_price(10, 1.1, 3), formulas.no_peer_consumption(10, 1.1, 3)
    check("theorem-5", "printed", symbols, *printed)
    price, use = best_without_peers(10, 3, 0.5, 0.3)
    symbols |= {"E[v]": 0.5, "E[v^2]": 0.3, r"\hat p^*": price}
    check("theorem-5", "corrected", symbols, price, use)


def test_theorem_8s_limits_leave_no_slack():
    z = W[:2, 2:] @ ((ONE_GAMMA.a - 5) / (2 * ONE_GAMMA.b))[2:]
    symbols = {"p": 5, r"\gamma": 0.3, "w_{12}": W[0, 1], "w_{21}": W[1, 0]}
    for k in 0, 1:
        symbols |= {f"a_{k + 1}": A[k], f"b_{k + 1}": B[k], f"z_{k + 1}": z[k]}
    for k, line in enumerate(THEOREMS.printed_formula["theorem-8"].split(r" \\ ")[:2]):
        limit = evaluate(line.removeprefix(rf"b_{k + 1} \leq"), symbols)
        at_limit = pe.Market(A, np.where(np.arange(4) == k, limit, B), C, 0.3, W)
        assert pair_slack(at_limit, 5, 0, 1)[k] == pytest.approx(0, abs=1e-9)


def test_theorem_9():
    market, estimate = pe.Market(A, B, C, 0.3, pe.ring(4)), pe.complete(4)
    least, *_, most = np.linalg.eigvalsh(np.diag(C) + symbols_of(market)["A"])
    symbols = {r"\lambda_{\min}(M)": least, r"\lambda_{\max}(M)": most, r"\gamma": 0.3}
    symbols[r"\Vert W - \tilde W \Vert_2"] = np.linalg.norm(market.W - estimate, 2)
    check("theorem-9", "printed", symbols, pe.printed_ratio_bound(market, estimate))
    symbols |= {r"\max(c)": max(C), r"\min(b)": min(B)}
    symbols[r"\min(c + 2b)"] = min(market.c + 2 * market.b)
    right, e, f = sides("theorem-9", "corrected", symbols)
    inequality = THEOREMS.corrected_formula["theorem-9"].split(r" \\ ")[1]
    left = evaluate(inequality.partition(r" \leq ")[0], symbols | {"e": e, "f": f})
    assert (left, right) == pytest.approx(tuple(pe.printed_bound_condition(market, estimate)))


def test_the_katz_bonacich_form():
    symbols = symbols_of(ONE_GAMMA) | {"D": np.diag(2 * ONE_GAMMA.b + 0.6), "p": 5, r"\gamma": 0.3}
    check("katz-bonacich", "corrected", symbols, pe.equilibrium(ONE_GAMMA, 5))
    printed, corrected = THEOREMS.loc["katz-bonacich", ["printed_formula", "corrected_formula"]]
    assert printed == corrected.replace("W", r"W^\top")


def test_every_statement_has_one_anchor_and_the_wrong_formulas_come_first():
    anchors = re.findall(r'<a id="erratum-(.*?)"></a>', ERRATA)
    assert sorted(anchors) == sorted(THEOREMS.index)
    assert anchors[:2] == list(THEOREMS.index[THEOREMS.group == "wrong formula"])


def test_the_errata_show_every_formula():
    for formula in THEOREMS[["printed_formula", "corrected_formula"]].stack().dropna():
        assert all(rf"$\displaystyle {line}$" in ERRATA for line in formula.split(r" \\ "))


@pytest.mark.parametrize("page", [ERRATA, METHODS], ids=["errata", "methods"])
def test_the_mathematics_renders(page):
    assert not re.findall(r".{0,30}[$\\].{0,30}", MARKDOWN.render(page))
