"""A year's profit."""
from . import Array
from .draws import Draws


class Economics:
    def __init__(self, draws: Draws) -> None:
        get = draws.by_fleet
        self.interest_rate = draws.get("interest_rate")
        self.kept = 1 - get("labour_share")
        self.byproduct = get("byproduct_value")
        self.per_kg = get("packaging_cost")
        self.per_day = get("repair_cost") + get("fuel_cost") + get("other_cost")
        capital = (self.interest_rate + get("depreciation_rate")) * get("vessel_capital")
        self.fixed_per_day = (get("fixed_cost_share") * (get("vessel_cost") + capital)
                              / get("days_per_vessel"))

    def accounts(self, kg: Array, value: Array, effort: Array, inflation: float
                 ) -> dict[str, Array]:
        """Totals over the fleets, by which the arguments come."""
        revenue = value + self.byproduct * effort
        variable = revenue * self.kept - inflation * (self.per_kg * kg + self.per_day * effort)
        return {"revenue": revenue.sum(axis=0), "profit_variable": variable.sum(axis=0),
                "profit": (variable - self.fixed_per_day * effort).sum(axis=0)}
