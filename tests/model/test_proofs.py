"""The algebra of the proofs in docs/methods.md, on small markets whose parameters are symbols."""

import pytest
import sympy as sp
from sympy import Matrix, Rational, diag, eye, ones

p, c, b, gamma, alpha, k = sp.symbols("p c b gamma alpha k", positive=True)
HALF, THIRD = Rational(1, 2), Rational(1, 3)
PAIR = Matrix([[0, 1], [1, 0]])
DIRECTED = Matrix([[0, THIRD, 2 * THIRD], [1, 0, 0], [HALF, HALF, 0]])
RING = Matrix(4, 4, lambda i, j: HALF * ((i - j) % 2))


def vector(name, n):
    return Matrix(sp.symbols(f"{name}1:{n + 1}", positive=True))


def matrix_A(bs, gammas, W):
    return 2 * diag(*bs) + diag(*gammas) * (2 * eye(W.rows) - W)


def inverse(matrix):
    return matrix.adjugate(method="berkowitz") / matrix.det(method="berkowitz")


def same(left, right):
    """Whether two rational expressions, or matrices of them, are equal for all values."""
    difference = left - right
    entries = difference if isinstance(difference, sp.MatrixBase) else [difference]
    return all(sp.expand(sp.numer(sp.together(entry))) == 0 for entry in entries)


def peak(parabola):
    slope = parabola.diff(p)
    return -slope.subs(p, 0) / slope.diff(p)


def gradient(value, variables):
    return Matrix([value.diff(one) for one in variables])


def test_same_tells_expressions_apart():
    assert same((b**2 - c**2) / (b - c), b + c)
    assert not same(Matrix([b, 1 / (b + c)]), Matrix([b, 1 / b + 1 / c]))


def test_theorem_1_first_order_conditions():
    a, bs, gammas, x = (vector(name, 3) for name in "abgx")
    comparison = DIRECTED * x - x
    utilities = [(a[i] - p - bs[i] * x[i] + gammas[i] * comparison[i]) * x[i] for i in range(3)]
    slopes = Matrix([utilities[i].diff(x[i]) for i in range(3)])
    assert same(slopes, a - p * ones(3, 1) - matrix_A(bs, gammas, DIRECTED) * x)


def test_the_katz_bonacich_form_has_W_and_not_its_transpose():
    bs = vector("b", 3)
    D, A = 2 * diag(*bs) + 2 * gamma * eye(3), matrix_A(bs, [gamma] * 3, DIRECTED)
    assert same((eye(3) - gamma * DIRECTED * inverse(D)) * D, A)
    assert not same((eye(3) - gamma * DIRECTED.T * inverse(D)) * D, A)


def test_theorem_2_prices_and_profit():
    bs, cs, gammas, x = (vector(name, 3) for name in "bcgx")
    A, C, influence = matrix_A(bs, gammas, DIRECTED), diag(*cs), diag(*gammas) * DIRECTED
    S, a = C + (A + A.T) / 2, vector("a", 3)
    profit = (a - A * x).dot(x) - x.dot(C * x)
    assert same(gradient(profit, x), a - 2 * S * x)
    at_peak = 2 * S * x  # the a for which x is (8), so that Z a / 2 = x
    printed = at_peak / 2 + C * x - influence.T * x / 2 + influence * x / 2  # (7)
    assert same(printed, at_peak - A * x)
    assert same(printed, (2 * C + A.T) * x)
    assert same(profit.subs(zip(a, at_peak, strict=True)), at_peak.dot(x) / 2)


def test_theorem_3_corrected_price():
    u, v, cs = (vector(name, 3) for name in "uvc")
    x, C = u - p * v, diag(*cs)
    ours = (sum(u) + 2 * v.dot(C * u)) / (2 * (sum(v) + v.dot(C * v)))
    assert same(peak(p * sum(x) - x.dot(C * x)), ours)


def test_the_printed_price_10_is_the_peak_for_one_a_and_a_symmetric_A():
    mean_a, one, C = sp.Symbol("mean_a"), ones(2, 1), diag(*vector("c", 2))
    own_1, own_2, other = vector("r", 3)
    response = Matrix([[own_1, other], [other, own_2]])
    x, v = response * one * (mean_a - p), response * one
    printed = (1 - sum(v) / (2 * sum(v + response * C * v))) * mean_a
    assert same(peak(p * sum(x) - x.dot(C * x)), printed)


@pytest.mark.slow
def test_lemma_1_with_common_b_c_and_gamma():
    a, one, g = vector("a", 4), ones(4, 1), 2 * b + gamma
    A = matrix_A([b] * 4, [gamma] * 4, RING)
    response, with_cost = (inverse(m).applyfunc(sp.factor) for m in (A, A + c * eye(4)))
    mean_a, v = sum(a) / 4, response * one
    price, x = mean_a * (g + 2 * c) / (2 * g + 2 * c), response * (a - p * one)
    assert same(sp.factor((p * sum(x) - c * x.dot(x)).diff(p).subs(p, price)), 0)
    assert same(sp.factor((1 - sum(v) / (2 * sum(v + c * response * v))) * mean_a), price)  # (10)
    assert same(sp.factor(sum(a / 2 + c * with_cost * a / 2) / 4), price)  # (12a)
    printed = response * (a - mean_a * one) + with_cost * one * mean_a / 2  # (12b)
    assert same((x.subs(p, price) - printed).applyfunc(sp.factor), 0 * one)


def test_theorem_4_steps():
    mean_a, h, q, t = sp.symbols("mean_a h q t", positive=True)
    phi = sp.Lambda(t, t / (1 + c * t))
    expected_profit = p * (mean_a - p) * h - c * (mean_a - p) ** 2 * q
    assert same(peak(expected_profit), mean_a * (1 + c * phi(q / h)) / 2)
    assert same(phi(1 / t), 1 / (c + t))
    assert sp.factor(phi(t).diff(t)).is_positive
    assert sp.factor(phi(t).diff(t, 2)).is_negative
    assert same((1 - c * phi(h)) * h, phi(h))
    L = 2 * eye(4) - RING
    LA = L * matrix_A([b] * 4, vector("g", 4), RING)
    assert same(LA, LA.T)


def test_theorem_4_second_inequality_with_unequal_gamma():
    A = matrix_A([b, b], vector("g", 2), PAIR)
    h, m = sum(inverse(A)) / 2, sum(inverse(A + c * eye(2))) / 2
    assert sp.factor(h / (1 + c * h) - m).is_nonnegative


def test_theorem_5_corrected_price_is_14a_if_b_is_fixed():
    mean_a, h, q = sp.symbols("mean_a h q", positive=True)
    ours = mean_a * (h + 2 * c * q) / (2 * h + 2 * c * q)
    assert same(peak(p * (mean_a - p) * h - c * (mean_a - p) ** 2 * q), ours)
    assert same(ours.subs({h: 1 / (2 * b), q: 1 / (2 * b) ** 2}), (b + c) / (2 * b + c) * mean_a)


def test_theorem_6_use():
    x = inverse(matrix_A([b] * 3, [gamma] * 3, DIRECTED)) * ones(3, 1) * alpha
    assert same(x, ones(3, 1) * alpha / (2 * b + gamma))


@pytest.mark.parametrize("neighbour", [1, 2, 3])
def test_theorem_7_and_lemma_2_slope_of_a_neighbour(neighbour):
    links = Matrix([[0, 1, 0, 1], [1, 0, 0, 0], [1, 1, 0, 0], [1, 1, 1, 0]])
    W = Matrix(4, 4, lambda i, j: links[i, j] / sum(links[i, :]))
    x = inverse(matrix_A([b] * 4, [gamma] * 4, W)) * Matrix([k, 1, 1, 1]) * alpha
    m = sum(links[neighbour, :])
    assert same(x[neighbour].diff(gamma).subs(gamma, 0), alpha * (k - 1 - m) / (4 * b**2 * m))


def test_theorem_7_first_returns():
    s, t = gamma / (2 * b + 2 * gamma), sp.Symbol("t", positive=True)
    out, among_others, back = DIRECTED[0, 1:], DIRECTED[1:, 1:], DIRECTED[1:, 0]
    returns = (s**2 * out * inverse(eye(2) - s * among_others) * back)[0]  # the sum of f_t s^t
    response = inverse(matrix_A([b] * 3, [gamma] * 3, DIRECTED))
    assert same(1 / response[0, 0], (2 * b + 2 * gamma) * (1 - returns))
    assert sp.factor((1 / response[0, 0]).diff(gamma) - 1).is_positive
    relative_slope = sp.expand_log(sp.log(gamma) + (t - 1) * sp.log(s)).diff(gamma)
    assert same(gamma * relative_slope, 1 + (t - 1) * (1 - 2 * s))


def test_theorem_8_says_that_each_uses_no_more():
    (m1, m2), (b1, b2), (z1, z2), (w12, w21) = (vector(name, 2) for name in "mbzw")
    # m is a − p, and z is the weighted use of the untreated neighbours.
    system = Matrix([[2 * (b1 + gamma), -gamma * w12], [-gamma * w21, 2 * (b2 + gamma)]])
    x1, _ = inverse(system) * Matrix([m1 + gamma * z1, m2 + gamma * z2])
    numerator = m1 * (4 * (b2 + gamma) - gamma * w12 * w21)  # of (15a)
    denominator = 4 * (b2 + gamma) * z1 + 2 * w12 * (m2 + gamma * z2)
    assert same(
        m1 / (2 * b1) - x1, gamma * (numerator - b1 * denominator) / (2 * b1 * system.det())
    )
    of_two = (numerator / denominator).subs({z1: 0, z2: 0, w12: 1, w21: 1})
    assert same(of_two, m1 * (4 * b2 + 3 * gamma) / (2 * m2))


def test_treating_more_households():
    bs, gammas, x = (vector(name, 3) for name in "bgx")
    L, after = 2 * eye(3) - DIRECTED, matrix_A(bs, gammas, DIRECTED)
    # If x is the use before, then a − p is the earlier matrix times x.
    assert same(2 * diag(*bs) * x - after * x, -diag(*gammas) * L * x)
    before = matrix_A(bs, [0, *gammas[1:]], DIRECTED)
    assert same(before * x - after * x, Matrix([-gammas[0] * (L * x)[0], 0, 0]))


def test_hardness_at_the_papers_values():
    def earns(x):
        return Rational(15, 2) * x - 2 * x**2

    def treated(neighbours):  # (4)
        return (10 - Rational(15, 2) + neighbours / 20) / (2 + Rational(2, 20))

    untreated, alone = Rational(5, 4), Rational(205, 168)
    assert same(treated(k), (50 + k) / 42)
    assert treated(untreated) == alone
    assert earns(k).diff(k).subs(k, untreated) == Rational(5, 2)
    assert Rational(5, 2) * (untreated - alone) / 42 == Rational(25, 14112)
    assert earns(alone) - earns(untreated) == -Rational(1075, 14112)


def test_the_parabola_and_its_centre():
    x, mu, mean_a, kappa = sp.symbols("x mu mean_a kappa", positive=True)
    use = (2 * b * x + gamma * mu) / (2 * b + 2 * gamma)  # (4), for one who used x
    slope = (p * use - c * use**2).diff(gamma).subs(gamma, 0)
    centre, r = p / (4 * c) + mu / 4, p / (4 * c) - mu / 4
    assert same(slope, 2 * c / b * ((x - centre) ** 2 - r**2))
    price, expected = (b + c) / (2 * b + c) * mean_a, mean_a / (2 * (2 * b + c))  # (14)
    ratio = sp.cancel(centre.subs({p: price, mu: kappa * expected}) / expected)
    assert same(ratio.subs(kappa, 1), Rational(3, 4) + b / (2 * c))
    (agreeing,) = sp.solve(ratio - 1, c)
    assert same(agreeing, 2 * b / (2 - kappa))


def test_theorem_9_exact_loss():
    """With symbols for the weights of a pair, and for the use that the seller plans."""
    planned, (w, guess), C = vector("x", 2), vector("w", 2), diag(*vector("c", 2))
    A, believed = (matrix_A(vector("b", 2), [gamma] * 2, one * PAIR) for one in (w, guess))
    M, E, a = C + A, (w - guess) * PAIR, 2 * (C + believed) * planned
    prices = a - believed * planned
    x, best = inverse(A) * (a - prices), inverse(M) * a / 2
    miss = gamma * C * inverse(A) * E * planned
    assert same(M * (x - best), miss)
    any_x = vector("y", 2)  # profit is its maximum less a square
    at_peak = 2 * M * planned
    loss = planned.dot(M * planned) - (at_peak - A * any_x).dot(any_x) + any_x.dot(C * any_x)
    assert same(loss, (any_x - planned).dot(M * (any_x - planned)))


def test_theorem_10_welfare_and_subsidy():
    a, bs, cs, gammas, x = (vector(name, 3) for name in "abcgx")

    def matrix_S(slopes):
        A = matrix_A(slopes, gammas, DIRECTED)
        return diag(*cs) + (A + A.T) / 2

    welfare = a.dot(x) - x.dot(diag(*(bs + cs)) * x) + x.dot(diag(*gammas) * (DIRECTED * x - x))
    curvature = matrix_S(bs) - diag(*(bs + gammas))
    assert same(welfare, a.dot(x) - x.dot(curvature * x))
    assert same(matrix_S(bs - (bs + gammas) / 2), curvature)
