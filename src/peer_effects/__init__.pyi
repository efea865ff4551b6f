# The public interface. Type checkers and editors read this file, and so does __init__.py.

from .households.loading import Households, load_households
from .households.planning import Campaign, plan_reports
from .households.prices import compare_prices
from .model.arguments import NotApplicable
from .model.effects import initial_response, meets_high_consumer_condition, meets_pair_condition
from .model.equilibrium import (
    best_response,
    equilibrium,
    katz_bonacich_consumption,
    profit,
    utility,
)
from .model.groups import Groups
from .model.market import Market
from .model.neighbours import nearest_neighbours
from .model.networks import complete, normalise, ring, star
from .model.pricing import (
    expected_price,
    mean_price,
    no_peer_price,
    optimal_prices,
    price_parts,
    printed_single_price,
)
from .model.single_price import single_price
from .model.uncertainty import (
    printed_bound_condition,
    printed_ratio_bound,
    profit_ratio,
    ratio_bound,
)
from .model.welfare import social_optimum, subsidy, welfare
from .replication.results import Results, StaleResult
from .studies.results import PricingStudy, TargetingStudy
from .studies.sampling import sample_markets
from .studies.simulate import simulate_pricing, simulate_targeting
from .targeting.certified.plan import Plan, target
from .targeting.classifier import Classifier, train_classifier
from .targeting.exhaustive import best_subsets
from .targeting.exposure import targeted
from .targeting.first_order import first_order
from .targeting.greedy import greedy
from .targeting.heuristic import heuristic, performance, recentred
from .targeting.miqcp import SolverError, solve_miqcp

__version__: str
__all__ = [
    "Campaign",
    "Classifier",
    "Groups",
    "Households",
    "Market",
    "NotApplicable",
    "Plan",
    "PricingStudy",
    "Results",
    "SolverError",
    "StaleResult",
    "TargetingStudy",
    "best_response",
    "best_subsets",
    "compare_prices",
    "complete",
    "equilibrium",
    "expected_price",
    "first_order",
    "greedy",
    "heuristic",
    "initial_response",
    "katz_bonacich_consumption",
    "load_households",
    "mean_price",
    "meets_high_consumer_condition",
    "meets_pair_condition",
    "nearest_neighbours",
    "no_peer_price",
    "normalise",
    "optimal_prices",
    "performance",
    "plan_reports",
    "price_parts",
    "printed_bound_condition",
    "printed_ratio_bound",
    "printed_single_price",
    "profit",
    "profit_ratio",
    "ratio_bound",
    "recentred",
    "ring",
    "sample_markets",
    "simulate_pricing",
    "simulate_targeting",
    "single_price",
    "social_optimum",
    "solve_miqcp",
    "star",
    "subsidy",
    "target",
    "targeted",
    "train_classifier",
    "utility",
    "welfare",
]
