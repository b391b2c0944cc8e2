"""The parameters of a batch of replicates."""
import math

import numpy as np

from . import Array, Unsupported
from .tables import Fishery, Row


def normal_cdf(z: Array) -> Array:
    tails = np.fromiter(map(math.erfc, (z / -math.sqrt(2)).flat), float, z.size)
    return tails.reshape(z.shape) / 2


def from_normal(row: Row, z: Array) -> Array:
    """The row's distribution, at the quantiles of the standard normals `z`."""
    kind, centre = row["distribution"], float(row["value"])
    spread: Array = float(row["sd"] or 0) * z
    if kind in ("", "normal"):
        return centre + spread
    if kind == "lognormal":
        return np.multiply(centre, np.exp(spread))
    lower, upper = float(row["lower"]), float(row["upper"])
    if kind == "uniform":
        return lower + (upper - lower) * normal_cdf(z)
    odds = (centre - lower) / (upper - centre) * np.exp(spread)
    return upper - (upper - lower) / (1 + odds)


class Draws:
    """Without a generator, there is one replicate at the central values."""

    def __init__(self, fishery: Fishery, count: int, random: np.random.Generator | None) -> None:
        self.fishery, self.count, self.random = fishery, count, random
        self.values = np.array([[float(row["value"])] * count for row in fishery.parameters])
        if random is None:
            return
        ids = [row["id"] for row in fishery.parameters]
        correlation = np.identity(len(ids))
        for row in fishery.correlations:
            pair = [ids.index(row["first"]), ids.index(row["second"])]
            correlation[pair, pair[::-1]] = float(row["correlation"])
        factor = np.linalg.cholesky(correlation)
        # No drawn parameter of this fishery may be negative.
        pending = np.arange(count)
        while pending.size:
            normals = factor @ random.standard_normal((len(ids), pending.size))
            self.values[:, pending] = [from_normal(row, z)
                                       for row, z in zip(fishery.parameters, normals)]
            pending = np.flatnonzero((self.values < 0).any(axis=0))

    def get(self, name: str, fleet: Row | None = None, sex: str = "") -> Array:
        """By replicate, from the row with the most qualifiers that fits; 0 if none does."""
        place = fleet or {}
        best, values = -1, np.zeros(self.count)
        for index, row in enumerate(self.fishery.parameters):
            if (row["parameter"] == name and row["sex"] in ("", sex)
                    and row["region"] in ("", place.get("region"))
                    and row["fleet"] in ("", place.get("fleet"), place.get("group"))):
                qualifiers = sum(row[column] != "" for column in ("sex", "region", "fleet"))
                if qualifiers > best:
                    best, values = qualifiers, self.values[index]
        return values

    def by_fleet(self, name: str) -> Array:
        return np.array([self.get(name, fleet) for fleet in self.fishery.fleets])

    def fixed(self, name: str, fleet: Row | None = None, sex: str = "") -> float:
        if any(row["parameter"] == name and row["distribution"] for row in self.fishery.parameters):
            raise Unsupported(f"{name} must be the same in every replicate")
        return float(self.get(name, fleet, sex)[0])

    def noise(self, *shape: int) -> Array:
        if self.random is None:
            return np.zeros((*shape, self.count))
        return self.random.standard_normal((*shape, self.count))
