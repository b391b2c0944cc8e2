"""The projection years of a batch under one procedure, and their measures."""
import numpy as np

from . import STEPS, Array
from .draws import Draws
from .economics import Economics
from .history import History
from .stock import ANIMALS, GRADE, KG, LENGTH, VALUE, Biology, Stock, harvest_rate
from .tables import Procedure, Scenario

Named = dict[str, Array]


def share_within(quota: Array, biomass: Array, mortality: Array) -> Array:
    """The share of effort that takes no more than the quota. Newton's method, from below."""
    share = np.zeros_like(quota)
    for _ in range(5):
        left = biomass * np.exp(-share * mortality)
        share += (quota - (biomass - left).sum(axis=0)) / (left * mortality).sum(axis=0)
        np.clip(share, 0, 1, out=share)
    return share


class Batch:
    """Replicates at the end of their history, and the luck that every procedure meets."""

    def __init__(self, biology: Biology, draws: Draws) -> None:
        self.draws, self.fishery = draws, draws.fishery
        self.stock = Stock(biology, draws)
        self.history = History(self.fishery, self.stock)
        self.economics = Economics(draws)
        years = self.fishery.projection_years
        sd = 0 if draws.random is None else draws.fixed("recruitment_sd")
        self.recruitment_luck = np.exp(sd * draws.noise(years) - sd * sd / 2)
        self.observation_error = np.exp(
            draws.by_fleet("catch_rate_sd") * draws.noise(years, STEPS, len(self.fishery.fleets)))

    def uptake(self, rule: Procedure) -> Array:
        if self.draws.random is None or rule.uptake_sd == 0:
            return np.full(self.draws.count, rule.uptake)
        trials = rule.uptake * (1 - rule.uptake) / rule.uptake_sd ** 2 - 1
        return self.draws.random.beta(
            trials * rule.uptake, trials * (1 - rule.uptake), self.draws.count)

    def fish(self, rule: Procedure, central: Named, power: float, errors: Array) -> Named:
        """The steps of one year. Effort is by fleet."""
        limit = float(central[rule.effort][0] if rule.effort in central else rule.effort)
        uptake, reallocation = self.uptake(rule), self.fishery.reallocation
        quota = rule.tac_kg * uptake
        spent = np.zeros(errors.shape[1:])
        forgone, is_shut = np.zeros_like(spent), np.zeros(spent.shape, bool)
        for step in range(STEPS):
            biomass = self.stock.expose(step)
            effort = np.outer(rule.plan[step], limit * uptake)
            if is_shut.any():
                displaced = effort * is_shut
                forgone += displaced
                passed = reallocation @ displaced
                effort += passed + reallocation @ (passed * is_shut)
                effort[is_shut | (rule.plan[step, :, None] == 0)] = 0
            per_effort = self.history.catchability[step] * power
            if np.isfinite(rule.tac_kg):
                effort *= share_within(quota, biomass, effort * per_effort)
            rates = harvest_rate(effort * per_effort)
            catch = biomass * rates
            quota = quota - catch.sum(axis=0)
            spent += effort
            if rule.close_below and rule.watch[step]:
                is_shut |= catch * errors[step] < central[rule.close_below][step] * effort * power
            self.stock.advance(step, rates)
        return {"effort": spent, "planned": limit * uptake, "shut": forgone.sum(axis=0),
                "effort_used": spent.sum(axis=0) / limit}

    def project(self, scenario: Scenario, rule: Procedure, central: Named) -> Named:
        """Each quantity by year and replicate."""
        stock, unfished = self.stock, self.history.unfished
        stock.numbers[...] = self.history.numbers
        ratio = self.history.spawning_ratios[-1]
        years = []
        for index, luck in enumerate(self.recruitment_luck):
            year = stock.begin_year(stock.strength(ratio) * luck)
            power = (1 + scenario.fishing_power_growth) ** (index + 1)
            season = self.fish(rule, central, power, self.observation_error[index])
            caught, ratio = year.caught(), year.eggs / unfished.eggs
            accounts = self.economics.accounts(caught[KG], caught[VALUE], season["effort"],
                                               (1 + scenario.cost_growth) ** (index + 1))
            total = caught.sum(axis=1)
            years.append(season | accounts | {
                "effort": season["effort"].sum(axis=0), "kg": total[KG], "animals": total[ANIMALS],
                "length": total[LENGTH], "grade": total[GRADE], "ratio": ratio,
                "biomass": year.biomass(),
                "limit_used": np.maximum(season["effort_used"], total[KG] / rule.tac_kg)})
        return {name: np.array([year[name] for year in years]) for name in years[0]}

    def measures(self, yearly: Named, points: Named) -> Named:
        """`points` are the replicates' own."""
        mean = {name: values.mean(axis=0) for name, values in yearly.items()}
        ratios, interest = yearly["ratio"], self.economics.interest_rate
        discounts = (1 + interest) ** -np.arange(1.0, len(ratios) + 1)[:, None]
        discounts[-1] *= (1 + interest) / interest
        lately = np.vstack([*self.history.spawning_ratios[-4:], ratios])
        five_years = np.array([lately[year:year + 5].mean(axis=0) for year in range(len(ratios))])
        harvest = yearly["kg"] / yearly["biomass"]
        is_green = (ratios >= points["S_MSY"]) & (harvest <= points["H_MSY"])
        limit = self.draws.get("limit_spawning_ratio")
        plain = ("effort", "revenue", "profit", "profit_variable", "limit_used")
        return {name: mean[name] for name in plain} | {
            "catch_t": mean["kg"] / 1000,
            "catch_rate": mean["kg"] / mean["effort"],
            "npv": (discounts * yearly["profit"]).sum(axis=0),
            "npv_variable": (discounts * yearly["profit_variable"]).sum(axis=0),
            "mean_length": mean["length"] / mean["animals"],
            "mean_grade": mean["grade"] / mean["animals"],
            "spawning_ratio": ratios[-1],
            "biomass_ratio": yearly["biomass"][-1] / self.history.unfished.biomass(),
            "lowest_spawning_ratio": ratios.min(axis=0),
            "years_below_limit": (ratios < limit).mean(axis=0),
            "years_below_msy": (ratios < points["S_MSY"]).mean(axis=0),
            "years_overfished": (five_years < points["S_MSY"] / 2).mean(axis=0),
            "years_green": is_green.mean(axis=0),
            "catch_variation": abs(np.diff(yearly["kg"], axis=0)).sum(axis=0) / yearly["kg"].sum(0),
            "loss_years": (yearly["profit"] < 0).mean(axis=0),
            "season_closed": mean["shut"] / mean["planned"]}
