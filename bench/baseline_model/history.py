"""From the unfished state through the recorded catch."""
import numpy as np

from . import Array
from .stock import KG, MAX_HARVEST_RATE, Stock
from .tables import Fishery


class History:
    def __init__(self, fishery: Fishery, stock: Stock) -> None:
        self.unfished = stock.settle(np.zeros_like(stock.season), remnant=1e-10)
        spread = fishery.usual_plan / fishery.usual_plan.sum(axis=0)
        seasonal = np.einsum("tf,tfn->fn", spread, stock.season)
        ratio = np.ones_like(self.unfished.eggs)
        supplied, log_q = np.zeros_like(ratio), np.zeros_like(seasonal)
        self.spawning_ratios: list[Array] = []
        for catch, effort, deviation in zip(fishery.catch_kg, fishery.effort, fishery.deviations):
            year = stock.begin_year(stock.strength(ratio) * np.exp(deviation))
            for step, wanted in enumerate(spread * catch):
                stock.advance(
                    step, np.minimum(wanted[:, None] / stock.expose(step), MAX_HARVEST_RATE))
            ratio = year.eggs / self.unfished.eggs
            self.spawning_ratios.append(ratio)
            supplied += year.caught()[KG].sum(axis=0)
            known = effort > 0
            mortality = -np.log1p(-year.rates[:, known]).sum(axis=0)
            log_q[known] += np.log(mortality / (effort[known, None] * seasonal[known]))

        self.numbers = stock.numbers.copy()
        self.is_plausible = supplied >= 0.99 * fishery.catch_kg.sum()
        # Mortality from a unit of effort, by step, fleet and replicate.
        years_with_effort = (fishery.effort > 0).sum(axis=0)[:, None]
        self.catchability: Array = np.exp(log_q / years_with_effort) * stock.season
