-- Views of what a scenario has whatever the procedure.

DROP VIEW IF EXISTS history;
CREATE VIEW history AS
SELECT s.run, s.scenario, b.first_replicate + y.lane + 1 AS replicate,
    s.first_year + y.year AS year, stock.name AS stock, term.name AS quantity,
    CASE term.position
        WHEN 0 THEN y.catch_t
        WHEN 1 THEN y.effort
        WHEN 2 THEN y.spawning_ratio
        WHEN 3 THEN y.biomass_ratio
        WHEN 4 THEN y.harvest_rate
        WHEN 5 THEN y.recruitment
        WHEN 100 THEN 1000 * y.catch_t / y.effort
        WHEN 101 THEN y.spawning_ratio / (
            SELECT S_MSY FROM stored_points
            WHERE series = s.points AND replicate = b.first_replicate + y.lane AND slot = y.slot)
        WHEN 102 THEN y.harvest_rate / (
            SELECT H_MSY FROM stored_points
            WHERE series = s.points AND replicate = b.first_replicate + y.lane AND slot = y.slot)
    END AS value
FROM stored_scenario_keys s
CROSS JOIN stored_names stock ON stock.study = s.study AND stock.list = 'stock'
CROSS JOIN stored_terms term ON term.study = s.study AND term.list = 'quantity'
    AND term.position NOT BETWEEN 6 AND 99
CROSS JOIN stored_batches b ON b.series = s.history
CROSS JOIN stored_history y
    ON y.id BETWEEN b.first_year AND b.last_year AND y.slot = stock.position;

DROP VIEW IF EXISTS reference_points;
CREATE VIEW reference_points AS
SELECT s.run, s.scenario, stock.name AS stock, p.name, p.central, p.median, p.lower, p.upper
FROM stored_scenario_keys s
CROSS JOIN stored_names stock ON stock.study = s.study AND stock.list = 'stock'
CROSS JOIN stored_point_summaries p ON p.series = s.points AND p.slot = stock.position;

DROP VIEW IF EXISTS replicate_points;
CREATE VIEW replicate_points AS
SELECT s.run, s.scenario, p.replicate + 1 AS replicate, stock.name AS stock, point.name,
    CASE point.position
        WHEN 0 THEN p.MSY
        WHEN 1 THEN p.E_MSY
        WHEN 2 THEN p.S_MSY
        WHEN 3 THEN p.CPUE_MSY
        WHEN 4 THEN p.H_MSY
        WHEN 5 THEN p.MEY
        WHEN 6 THEN p.E_MEY
        WHEN 7 THEN p.S_MEY
        WHEN 8 THEN p.CPUE_MEY
        WHEN 9 THEN p.H_MEY
        WHEN 10 THEN p.MEYv
        WHEN 11 THEN p.E_MEYv
        WHEN 12 THEN p.S_MEYv
        WHEN 13 THEN p.CPUE_MEYv
        WHEN 14 THEN p.H_MEYv
        WHEN 15 THEN p.C_target
        WHEN 16 THEN p.E_target
        WHEN 17 THEN p.S_target
        WHEN 18 THEN p.CPUE_target
        WHEN 19 THEN p.H_target
    END AS value
FROM stored_scenario_keys s
CROSS JOIN stored_names stock ON stock.study = s.study AND stock.list = 'stock'
CROSS JOIN stored_point_summaries point ON point.series = s.points AND point.slot = stock.position
CROSS JOIN stored_points p ON p.series = s.points AND p.slot = stock.position;

DROP VIEW IF EXISTS reference_catch_rates;
CREATE VIEW reference_catch_rates AS
SELECT s.run, s.scenario, r.name, f.name AS fleet, r.step + 1 AS step, month.name AS month, r.value
FROM stored_scenario_keys s
CROSS JOIN stored_catch_rates r ON r.series = s.points
CROSS JOIN stored_fleets f ON f.study = s.study AND f.position = r.fleet
CROSS JOIN stored_names month
    ON month.study = s.study AND month.list = 'month' AND month.position = r.step;

DROP VIEW IF EXISTS yield_curves;
CREATE VIEW yield_curves AS
SELECT s.run, s.scenario, c.position + 1 AS position, c.effort, c.catch_t, c.profit,
    c.profit_variable, c.spawning_ratio
FROM stored_scenario_keys s
CROSS JOIN stored_curves c ON c.series = s.points;
