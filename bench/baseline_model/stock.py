"""Numbers by region, sex, length and replicate, and one month in their life."""
import math
from dataclasses import dataclass

import numpy as np

from . import STEPS, Array
from .draws import Draws, normal_cdf
from .tables import Row

SEXES = ("male", "female")
MAX_HARVEST_RATE = 0.95
# As in trawlmse, increments taper off at four standard deviations, beyond which lies this share.
GROWTH_TAIL = 3.2e-5

# What is summed over the animals that a fleet sees or takes.
KG, VALUE, ANIMALS, LENGTH, GRADE = range(5)


def logistic(x: Array) -> Array:
    odds_against: Array = np.exp(-x)
    return 1 / (1 + odds_against)


def harvest_rate(mortality: Array) -> Array:
    return np.minimum(-np.expm1(-mortality), MAX_HARVEST_RATE)


def wave(months: Array, peak: Array | float) -> Array:
    """By step, and then as `peak` is."""
    cosines: Array = np.cos(np.subtract.outer(months + 1, peak) * (2 * math.pi / 12))
    return cosines


class Biology:
    """What all replicates share. Length classes are 1 mm wide."""

    def __init__(self, central: Draws) -> None:
        fixed, fleets = central.fixed, central.fishery.fleets
        self.months = central.fishery.months.astype(float)
        self.lengths = lengths = np.arange(fixed("min_length"), fixed("max_length") + 0.5)
        by_place = [[self.growth_of(central, fleet, sex) for sex in SEXES] for fleet in fleets]
        self.growth = np.ascontiguousarray(np.moveaxis(np.array(by_place), 2, 0))

        self.eggs = np.array([
            [fixed("spawning_share", fleet) * np.exp(fixed("fecundity_rate") * lengths)
             * logistic(fixed("maturity_slope", fleet) * (lengths - fixed("maturity_l50", fleet)))]
            for fleet in fleets])

        z = np.log(lengths / fixed("recruit_length")) / fixed("recruit_length_log_sd")
        density = np.exp(-z * z / 2) / lengths
        self.recruit_sizes = density[:, None] / density.sum()

        starts, prices = np.array(central.fishery.grades).T
        grades = np.tile(np.searchsorted(starts, lengths, side="right"), len(SEXES))
        kg = np.concatenate([fixed("weight_a", sex=sex) * lengths ** fixed("weight_b", sex=sex)
                             for sex in SEXES]) / 1000
        self.per_animal = np.array(
            [kg, kg * prices[grades - 1], np.ones_like(kg), np.tile(lengths, len(SEXES)), grades])

    def growth_of(self, central: Draws, fleet: Row, sex: str) -> Array:
        """Transitions by step, new class and old class."""
        linf, k, amplitude, peak, sd = (central.fixed(f"growth_{name}", fleet, sex)
                                        for name in ("linf", "k", "amplitude", "peak", "sd"))
        rate = (k + amplitude * np.sinc(1 / STEPS) * wave(self.months, peak)) / STEPS
        gain = np.outer(1 - np.exp(-rate.clip(min=0)), linf - self.lengths)
        # Animals start evenly over a class, so a share is a second difference of the integral of
        # the normal distribution function.
        size = len(self.lengths)
        jumps = np.subtract.outer(np.arange(size), np.arange(size))
        z = (jumps - gain[:, None, :]) / sd
        integral = sd * (z * normal_cdf(z) + np.exp(-z * z / 2) / math.sqrt(2 * math.pi))
        further = 1 - np.diff(integral, axis=1)
        further = np.minimum(further, 2 * (further - GROWTH_TAIL)).clip(min=0)
        further[:, jumps[:-1] < 0] = 1
        return -np.diff(further, axis=1, prepend=1, append=0)


@dataclass
class Year:
    eggs: Array
    exposed: Array  # by step, fleet, one of KG to GRADE, and replicate
    rates: Array  # by step, fleet and replicate

    def caught(self) -> Array:
        """By one of KG to GRADE, fleet and replicate."""
        totals: Array = np.einsum("tfkn,tfn->kfn", self.exposed, self.rates)
        return totals

    def biomass(self) -> Array:
        mean: Array = self.exposed[:, :, KG].sum(axis=(0, 1)) / STEPS
        return mean


class Stock:
    """A batch of replicates. A year is `begin_year`, and `expose` then `advance` for each step."""

    def __init__(self, biology: Biology, draws: Draws) -> None:
        self.biology, self.movement = biology, draws.fishery.movement
        self.steepness = draws.get("steepness")
        self.survival = np.exp(-draws.get("natural_mortality") / STEPS)
        timing = np.exp(draws.by_fleet("recruitment_concentration")
                        * wave(biology.months, draws.by_fleet("recruitment_peak")))
        self.recruits = draws.by_fleet("r0") * timing / timing.sum(axis=0) / len(SEXES)
        self.season = np.exp(draws.by_fleet("catchability_amplitude")
                             * wave(biology.months, draws.by_fleet("catchability_peak")))
        over = biology.lengths[:, None] - draws.by_fleet("selectivity_l50")[:, None, None]
        self.selectivity = logistic(draws.by_fleet("selectivity_slope")[:, None, None] * over)
        self.numbers = np.zeros((len(self.movement), len(SEXES), len(biology.lengths), draws.count))
        self.scratch = np.empty_like(self.numbers)

    def strength(self, spawning_ratio: Array) -> Array:
        h = self.steepness
        return 4 * h * spawning_ratio / (1 - h + spawning_ratio * (5 * h - 1))

    def begin_year(self, strength: Array | float) -> Year:
        regions, count = len(self.numbers), self.numbers.shape[-1]
        self.arrivals = self.recruits * strength
        self.year = Year(np.zeros(count), np.empty((STEPS, regions, GRADE + 1, count)),
                         np.empty((STEPS, regions, count)))
        return self.year

    def expose(self, step: int) -> Array:
        """Adds recruits and counts eggs. Gives the biomass that each fleet sees at mid-step."""
        biology, numbers = self.biology, self.numbers
        numbers += self.arrivals[step, :, None, None] * biology.recruit_sizes
        self.year.eggs += (biology.eggs @ numbers[:, SEXES.index("female")]).sum(axis=(0, 1))
        selected = np.multiply(numbers, self.selectivity, out=self.scratch)
        sums = biology.per_animal @ selected.reshape(len(numbers), -1, numbers.shape[-1])
        exposed: Array = np.multiply(sums, np.sqrt(self.survival), out=self.year.exposed[step])
        return exposed[:, KG]

    def advance(self, step: int, rates: Array) -> None:
        self.year.rates[step] = rates
        regions = len(self.numbers)
        self.numbers *= self.survival - self.selectivity * (self.survival * rates)[:, None, None]
        np.matmul(self.biology.growth[step], self.numbers, out=self.scratch)
        np.matmul(self.movement, self.scratch.reshape(regions, -1),
                  out=self.numbers.reshape(regions, -1))

    def settle(self, rates: Array, remnant: float = 1e-7) -> Year:
        """The year that repeats under these harvest rates and unfished recruitment. It is reached
        once natural mortality leaves only `remnant` of the numbers that were there before."""
        years = math.ceil(math.log(remnant) / (STEPS * math.log(self.survival.max())))
        for _ in range(years):
            year = self.begin_year(1)
            for step in range(STEPS):
                self.expose(step)
                self.advance(step, rates[step])
        return year
