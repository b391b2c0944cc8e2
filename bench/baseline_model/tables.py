"""A fishery's folder, as arrays by step and fleet."""
import csv
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from . import STEPS, Array, Mask, Unsupported

Row = dict[str, str]
MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
TRENDS = ("cost_growth", "fishing_power_growth")


@dataclass
class Scenario:
    cost_growth: float = 0
    fishing_power_growth: float = 0


@dataclass
class Procedure:
    effort: str  # a number, or a reference point
    tac_kg: float
    plan: Array  # the share of yearly effort, by step and fleet
    close_below: str  # a reference point, or ""
    watch: Mask  # by step
    uptake: float
    uptake_sd: float


class Fishery:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        settings = {row["setting"]: row["value"] for row in self.rows("fishery")}
        self.fleets = self.rows("fleets")
        self.names = [row["fleet"] for row in self.fleets]
        if self.names != settings["regions"].split() or int(settings["steps_per_year"]) != STEPS:
            raise Unsupported("expected monthly steps, and a fleet named for each region")
        self.projection_years = int(settings["projection_years"])
        self.months = np.roll(np.arange(STEPS), -MONTHS.index(settings["year_starts"]))

        by_fleet = {row["fleet"]: row for row in self.rows("effort_pattern")}
        pattern = np.array([[float(by_fleet[name][MONTHS[month]]) for name in self.names]
                            for month in self.months])
        self.pattern: Array = pattern / pattern.sum()
        self.usual_plan = self.plan_under(settings["usual_closures"])

        moves = self.transfers("movement")
        self.movement: Array = moves + np.diag(1 - moves.sum(axis=0))
        self.reallocation = self.transfers("reallocation")
        self.grades = sorted((float(row["from_length"]), float(row["price"]))
                             for row in self.rows("prices"))

        first = int(settings["first_year"])
        shape = (int(settings["last_year"]) - first + 1, len(self.names))
        self.catch_kg, self.effort = np.zeros(shape), np.zeros(shape)
        for row in self.rows("history"):
            cell = int(row["year"]) - first, self.names.index(row["fleet"])
            self.catch_kg[cell] = 1000 * float(row["catch_t"])
            self.effort[cell] = float(row["effort"] or 0)
        self.deviations = np.zeros(shape[0])
        for row in self.rows("recruitment"):
            self.deviations[int(row["year"]) - first] = float(row["deviation"])

        self.parameters = self.rows("parameters")
        self.correlations = self.rows("correlations")
        self.scenarios = self.read_scenarios()
        self.procedures = self.read_procedures()

    def rows(self, table: str) -> list[Row]:
        with open(self.folder / f"{table}.csv", newline="", encoding="utf-8") as file:
            return list(csv.DictReader(file))

    def transfers(self, table: str) -> Array:
        """Shares, by where they go and where they come from."""
        shares = np.zeros((len(self.names), len(self.names)))
        for row in self.rows(table):
            shares[self.names.index(row["to"]), self.names.index(row["from"])] = float(row["share"])
        return shares

    def steps_of(self, months: str) -> Mask:
        """For "Jan" or "Jan-Oct"."""
        ends = [MONTHS.index(month) for month in months.split("-")]
        return (self.months - ends[0]) % 12 <= (ends[-1] - ends[0]) % 12

    def plan_under(self, closure: str) -> Array:
        """A closed month's effort goes to the same fleet's open months."""
        kept = self.pattern.copy()
        if closure:
            who, _, months = closure.rpartition(":")
            for index, fleet in enumerate(self.fleets):
                if not who or fleet["fleet"] in who.split() or fleet["group"] in who.split():
                    kept[self.steps_of(months.strip()), index] = 0
        kept *= self.pattern.sum(axis=0) / kept.sum(axis=0)
        return kept

    def read_scenarios(self) -> dict[str, Scenario]:
        scenarios = {"base": Scenario()}
        for row in self.rows("scenarios"):
            if row["parameter"] not in TRENDS:
                raise Unsupported(f"a scenario may change only {' and '.join(TRENDS)}")
            scenario = scenarios.setdefault(row["scenario"], Scenario())
            setattr(scenario, row["parameter"], float(row["value"]))
        return scenarios

    def read_procedures(self) -> dict[str, Procedure]:
        filled: dict[str, Row] = {"": {}}
        procedures = {}
        for row in self.rows("procedures"):
            given = {column: text for column, text in row.items() if text}
            filled[row["name"]] = filled[row["like"]] | given
            cells = {column: text for column, text in filled[row["name"]].items() if text != "none"}
            if "effort" not in cells or cells.keys() & {"vessels", "catch_cap"}:
                raise Unsupported(f"{row['name']}: expected an effort, and no vessels or catch_cap")
            procedures[row["name"]] = Procedure(
                effort=cells["effort"],
                tac_kg=1000 * float(cells.get("tac", "inf")),
                plan=self.plan_under(cells.get("closures", "")),
                close_below=cells.get("close_below", ""),
                watch=self.steps_of(cells.get("watch", "Jan-Dec")),
                uptake=float(cells.get("uptake", 1)),
                uptake_sd=float(cells.get("uptake_sd", 0)))
        return procedures
