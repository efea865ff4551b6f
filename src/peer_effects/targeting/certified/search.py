"""Improve a plan and its bound, and branch on what is left, best bound first.

This is step 4 of docs/certificate.md.
"""

import heapq
import time
from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from typing import NamedTuple

import numpy as np

from .identical_households import twins_of
from .pair_model import PairModel, Trial, evaluate
from .problem import Choice
from .region import Region
from .sweeps import FREE, IN, OUT, States

MOST_STEPS = 12  # of improvement in one region
ALWAYS_FINISHED = 20  # with at most this many free households, branching goes on to a proof
HOPELESS = 1000  # with more different free households than this, times the effort, it is skipped
WORK = 30_000_000  # the links that all branches together may visit, times the effort
OVERHEAD = 5_000  # the fixed cost of a branch, counted in links


class Branch(NamedTuple):
    negated_bound: float  # the heap gives its least item first
    age: int  # breaks ties, so that results repeat
    state: States  # of the households that are free at the root
    places: int
    split_on: int


class Limits(NamedTuple):
    gap: float = 0  # a share of the gain
    deadline: float = np.inf
    effort: float = 1
    splits: float = np.inf  # a cap that holds however few households are free

    def is_met(self, plan: Trial | Choice, bound: float) -> bool:
        return bound - plan.gain <= self.gap * abs(plan.gain) + plan.rounding

    def is_late(self) -> bool:
        return time.monotonic() > self.deadline


class Search:
    def __init__(self, root: Region, limits: Limits) -> None:
        root.narrow(limits.deadline, may_shrink=True)
        self.root, self.limits, self.core = root, limits, root.free
        self.best = Trial(root.state == IN, np.zeros(len(root.state)), -np.inf, 0)
        self.branches: list[Branch] = []
        self.ages = count()

    def run(self) -> tuple[Choice, float]:
        """The best plan found, and a gain that no plan exceeds."""
        self._examine(self.root, np.inf)
        splits = min(self._splits_allowed(), self.limits.splits) if self.branches else 0
        while splits >= 1 and not self.limits.is_met(self.best, self._bound()):
            if self.limits.is_late():
                break
            branch, splits = heapq.heappop(self.branches), splits - 1
            for half in self._halves(branch):
                half.narrow(self.limits.deadline)
                self._examine(half, -branch.negated_bound)
        chosen, y, gain, rounding = self.best
        return Choice(self.root.nodes[chosen], y[chosen], gain, rounding), self._bound()

    def _bound(self) -> float:
        return max(self.best.gain, -self.branches[0].negated_bound if self.branches else -np.inf)

    def _splits_allowed(self) -> float:
        effort, links = self.limits.effort, self.root.problem.links
        kinds = len(np.unique(self.root.problem.e[self.core]))  # twins are settled many at a time
        if kinds > HOPELESS * effort:
            return 0
        if len(self.core) <= ALWAYS_FINISHED:
            return np.inf
        return effort * WORK / (OVERHEAD + links.starts[-1] + 10 * len(links.s)) / 2

    def _examine(self, region: Region, bound: float) -> None:
        """Look for the region's best plan, and keep the region if it may hold a better one."""
        trial = self._keep_best(evaluate(region, region.guess(), self.best))
        if not (region.state == FREE).any():
            return
        for _ in range(MOST_STEPS):
            model = PairModel(region, trial)
            new_bound, split_on = model.bound()
            bound = min(bound, new_bound)
            if self.limits.is_met(self.best, bound) or self.limits.is_late():
                break
            if np.array_equal(suggested := model.suggestion(), trial.chosen):
                break
            before, trial = trial, self._keep_best(evaluate(region, suggested, trial))
            if trial.gain <= before.gain:
                break
        if bound > self.best.gain:
            branch = Branch(
                -bound, next(self.ages), region.state[self.core], region.places, split_on
            )
            heapq.heappush(self.branches, branch)

    def _keep_best(self, trial: Trial) -> Trial:
        if trial.gain > self.best.gain:
            self.best = trial
        return trial

    def _halves(self, branch: Branch) -> Iterator[Region]:
        """Of interchangeable households, some best plan takes the first few."""
        state = self.root.state.copy()
        state[self.core] = branch.state
        region = replace(self.root, state=state, places=branch.places)
        twins = twins_of(region, branch.split_on)
        middle = len(twins) // 2
        for households, settled in (twins[: middle + 1], IN), (twins[middle:], OUT):
            half = replace(region, state=state.copy(), t=region.t.copy(), mu=region.mu.copy())
            half.settle(households, settled)
            if half.places >= 0 and (half.at_most or half.places <= len(half.free)):
                yield half
