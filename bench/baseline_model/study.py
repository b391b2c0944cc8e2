"""Every scenario under every procedure, a batch of replicates at a time."""
import numpy as np

from . import Array, Unsupported
from .draws import Draws
from .projection import Batch, Named
from .reference_points import SteadyStates
from .stock import Biology
from .tables import Fishery

# Values by replicate, under a scenario, a procedure and a measure. A reference point has the
# procedure "".
Key = tuple[str, str, str]
Results = dict[Key, Array]


def points_of(batch: Batch) -> dict[str, Named]:
    states = SteadyStates(batch.fishery, batch.stock, batch.history)
    target = batch.draws.fixed("target_spawning_ratio")
    return {name: states.points(scenario, batch.economics, target)
            for name, scenario in batch.fishery.scenarios.items()}


class Study:
    def __init__(self, fishery: Fishery) -> None:
        self.fishery = fishery
        central = Draws(fishery, 1, None)
        self.biology = Biology(central)
        self.central = Batch(self.biology, central)
        self.central_points = points_of(self.central)

    def evaluate(self, batch: Batch, points: dict[str, Named]) -> Results:
        results: Results = {}
        for name, scenario in self.fishery.scenarios.items():
            results |= {(name, "", point): values for point, values in points[name].items()
                        if values.ndim == 1}
            for procedure, rule in self.fishery.procedures.items():
                yearly = batch.project(scenario, rule, self.central_points["base"])
                results |= {(name, procedure, measure): values
                            for measure, values in batch.measures(yearly, points[name]).items()}
        return results

    def deterministic(self) -> Results:
        return self.evaluate(self.central, self.central_points)

    def stochastic(self, replicates: int, batch_size: int, seed: int) -> Results:
        random = np.random.default_rng(seed)
        parts, kept, drawn = [], 0, 0
        while kept < replicates:
            if drawn > 2 * replicates + batch_size:
                raise Unsupported("most replicates cannot supply the recorded catch")
            draws = Draws(self.fishery, min(batch_size, replicates - kept), random)
            batch = Batch(self.biology, draws)
            is_kept = batch.history.is_plausible
            results = self.evaluate(batch, points_of(batch))
            parts.append({key: values[is_kept] for key, values in results.items()})
            kept, drawn = kept + int(is_kept.sum()), drawn + draws.count
        return {key: np.concatenate([part[key] for part in parts]) for key in parts[0]}
