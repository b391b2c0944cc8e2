"""Each replicate's reference points.

Steady states are dear, and smooth in effort. So a few are computed, once for all scenarios, and
the searches work on a Chebyshev series through them.
"""
import math
from collections.abc import Callable

import numpy as np

from . import STEPS, Array, Unsupported
from .economics import Economics
from .history import History
from .stock import KG, VALUE, Stock, harvest_rate
from .tables import Fishery, Scenario

Score = Callable[[Array], Array]
NODES = 10
GOLDEN = (math.sqrt(5) - 1) / 2


def peak(score: Score, count: int) -> Array:
    """Where from 0 to 1 each replicate's score is highest, by golden section."""
    low, width = np.zeros(count), 1.0
    while width > 1e-8:
        rises = score(low + (1 - GOLDEN) * width) < score(low + GOLDEN * width)
        low += rises * (1 - GOLDEN) * width
        width *= GOLDEN
    return low


class SteadyStates:
    """An intensity from 0 to 1 is effort times fishing power, as a share of `top`."""

    def __init__(self, fishery: Fishery, stock: Stock, history: History) -> None:
        self.fishery, self.steepness, self.history = fishery, stock.steepness, history
        per_effort = history.catchability * fishery.usual_plan[:, :, None]
        # The effort at which the mean region's fishing mortality is half of natural mortality.
        self.top = -STEPS / 2 * np.log(stock.survival) / per_effort.sum(axis=0).mean(axis=0)
        self.top_mortality = per_effort * self.top
        angles = math.pi * (np.arange(NODES) + 0.5) / NODES
        years = [stock.settle(harvest_rate(self.top_mortality * (node + 1) / 2))
                 for node in np.cos(angles)]
        to_series = np.linalg.inv(np.cos(np.outer(angles, np.arange(NODES))))

        def fit(values: list[Array]) -> Array:
            return np.tensordot(to_series, values, 1)

        self.log_eggs = fit([np.log(year.eggs / history.unfished.eggs) for year in years])
        self.caught = fit([year.caught()[[KG, VALUE]] for year in years])
        self.exposed = fit([year.exposed[:, :, KG] for year in years])

    @staticmethod
    def at(series: Array, intensity: Array) -> Array:
        terms = np.cos(np.outer(np.arange(NODES), np.arccos(2 * intensity - 1)))
        values: Array = np.einsum("k...n,kn->...n", series, terms)
        return values

    def recruitment(self, intensity: Array) -> tuple[Array, Array]:
        """Its steady strength, which is negative for a stock that dies out, and spawning ratio."""
        eggs, h = np.exp(self.at(self.log_eggs, intensity)), self.steepness
        ratio = (4 * h * eggs - 1 + h) / (5 * h - 1)
        return ratio / eggs, ratio

    def outcome(self, intensity: Array, scenario: Scenario, economics: Economics
                ) -> dict[str, Array]:
        years = self.fishery.projection_years
        strength, ratio = self.recruitment(intensity)
        kg, value = self.at(self.caught, intensity) * strength
        effort = intensity * self.top / (1 + scenario.fishing_power_growth) ** years
        by_fleet = np.outer(self.fishery.usual_plan.sum(axis=0), effort)
        accounts = economics.accounts(kg, value, by_fleet, (1 + scenario.cost_growth) ** years)
        return accounts | {"kg": kg.sum(axis=0), "effort": effort, "ratio": ratio}

    def points(self, scenario: Scenario, economics: Economics, target: float) -> dict[str, Array]:
        """By replicate; each CPUE point is by step, fleet and replicate."""
        def of(name: str) -> Score:
            return lambda intensity: self.outcome(intensity, scenario, economics)[name]

        def nearness(intensity: Array) -> Array:
            gap: Array = self.recruitment(intensity)[1] - target
            return -gap * gap

        goals = {"MSY": of("kg"), "MEY": of("profit"), "MEYv": of("profit_variable"),
                 "target": nearness}
        points: dict[str, Array] = {}
        for goal, score in goals.items():
            intensity = peak(score, len(self.top))
            if intensity.max() > 0.999:
                raise Unsupported(f"the effort at {goal} lies beyond the range that is searched")
            outcome = self.outcome(intensity, scenario, economics)
            exposed = self.at(self.exposed, intensity) * self.recruitment(intensity)[0]
            # A closed month has the catch rate of its first boat.
            mortality = self.top_mortality * intensity + 1e-30
            points |= {
                "C_target" if goal == "target" else goal: outcome["kg"] / 1000,
                f"E_{goal}": outcome["effort"],
                f"S_{goal}": outcome["ratio"],
                f"H_{goal}": outcome["kg"] * STEPS / exposed.sum(axis=(0, 1)),
                f"CPUE_{goal}":
                    exposed * self.history.catchability * harvest_rate(mortality) / mortality}
        return points
