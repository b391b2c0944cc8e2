-- Views of each case's results. CROSS JOIN fixes the order of the loops, so that a filter on any
-- name is applied before a large table is read.

DROP VIEW IF EXISTS measures;
CREATE VIEW measures AS
SELECT c.run, c.scenario, c.procedure, b.first_replicate + s.lane + 1 AS replicate,
    stock.name AS stock, term.name AS measure,
    CASE term.position
        WHEN 0 THEN s.catch_t
        WHEN 1 THEN s.effort
        WHEN 2 THEN s.catch_rate
        WHEN 3 THEN s.revenue
        WHEN 4 THEN s.profit
        WHEN 5 THEN s.profit_variable
        WHEN 6 THEN s.npv
        WHEN 7 THEN s.npv_variable
        WHEN 8 THEN s.mean_length
        WHEN 9 THEN s.mean_grade
        WHEN 10 THEN s.survey_rate
        WHEN 11 THEN s.spawning_ratio
        WHEN 12 THEN s.biomass_ratio
        WHEN 13 THEN s.lowest_spawning_ratio
        WHEN 14 THEN s.years_below_limit
        WHEN 15 THEN s.years_below_msy
        WHEN 16 THEN s.years_overfished
        WHEN 17 THEN s.years_green
        WHEN 18 THEN s.catch_variation
        WHEN 19 THEN s.loss_years
        WHEN 20 THEN s.season_closed
        WHEN 21 THEN s.limit_used
    END AS value
FROM stored_case_keys c
CROSS JOIN stored_names stock ON stock.study = c.study AND stock.list = 'stock'
CROSS JOIN stored_terms term ON term.study = c.study AND term.list = 'measure'
CROSS JOIN stored_batches b ON b.series = c.series
CROSS JOIN stored_scores s
    ON s.id BETWEEN b.first_score AND b.last_score AND s.slot = stock.position;

DROP VIEW IF EXISTS summary;
CREATE VIEW summary AS
SELECT c.run, c.scenario, c.procedure, stock.name AS stock, term.name AS measure,
    s.n, s.mean, s.p2_5, s.p25, s.median, s.p75, s.p97_5, s.mean_se, s.median_se
FROM stored_case_keys c
CROSS JOIN stored_names stock ON stock.study = c.study AND stock.list = 'stock'
CROSS JOIN stored_terms term ON term.study = c.study AND term.list = 'measure'
CROSS JOIN stored_summaries s
    ON s.series = c.series AND s.slot = stock.position AND s.measure = term.position;

DROP VIEW IF EXISTS comparisons;
CREATE VIEW comparisons AS
SELECT c.run, c.scenario, c.procedure, first.name AS baseline, stock.name AS stock,
    term.name AS measure, d.n, d.mean, d.p2_5, d.p25, d.median, d.p75, d.p97_5, d.mean_se,
    d.median_se, d.p_higher, d.p_higher_se, d.p_equal, d.p_equal_se, d.p_better, d.p_better_se,
    d.median_ratio
FROM stored_case_keys c
CROSS JOIN stored_run_procedures first ON first.run = c.run AND first.position = 0
CROSS JOIN stored_run_cases baseline
    ON baseline.run = c.run AND baseline.scenario = c.scenario_position AND baseline.procedure = 0
CROSS JOIN stored_names stock ON stock.study = c.study AND stock.list = 'stock'
CROSS JOIN stored_terms term ON term.study = c.study AND term.list = 'measure'
CROSS JOIN stored_comparisons d ON d.series = c.series AND d.baseline = baseline.series
    AND d.slot = stock.position AND d.measure = term.position
WHERE c.procedure_position > 0;

DROP VIEW IF EXISTS trajectories;
CREATE VIEW trajectories AS
SELECT c.run, c.scenario, c.procedure, b.first_replicate + y.lane + 1 AS replicate,
    c.first_projection_year + y.year AS year, stock.name AS stock, term.name AS quantity,
    CASE term.position
        WHEN 0 THEN y.catch_t
        WHEN 1 THEN y.effort
        WHEN 2 THEN y.spawning_ratio
        WHEN 3 THEN y.biomass_ratio
        WHEN 4 THEN y.harvest_rate
        WHEN 5 THEN y.recruitment
        WHEN 6 THEN y.revenue
        WHEN 7 THEN y.profit
        WHEN 8 THEN y.profit_variable
        WHEN 9 THEN y.mean_length
        WHEN 10 THEN y.survey_rate
        WHEN 11 THEN y.effort_limit
        WHEN 12 THEN y.tac_t
        WHEN 100 THEN 1000 * y.catch_t / y.effort
        WHEN 101 THEN y.spawning_ratio / (
            SELECT S_MSY FROM stored_points
            WHERE series = c.points AND replicate = b.first_replicate + y.lane AND slot = y.slot)
        WHEN 102 THEN y.harvest_rate / (
            SELECT H_MSY FROM stored_points
            WHERE series = c.points AND replicate = b.first_replicate + y.lane AND slot = y.slot)
    END AS value
FROM stored_case_keys c
CROSS JOIN stored_names stock ON stock.study = c.study AND stock.list = 'stock'
CROSS JOIN stored_terms term ON term.study = c.study AND term.list = 'quantity'
CROSS JOIN stored_batches b ON b.series = c.series
CROSS JOIN stored_years y
    ON y.id BETWEEN b.first_year AND b.last_year AND y.slot = stock.position;

DROP VIEW IF EXISTS risks;
CREATE VIEW risks AS
SELECT c.run, c.scenario, c.procedure, stock.name AS stock, r.name AS risk, r.probability,
    r.probability_se
FROM stored_case_keys c
CROSS JOIN stored_names stock ON stock.study = c.study AND stock.list = 'stock'
CROSS JOIN stored_risks r ON r.series = c.series AND r.slot = stock.position;

DROP VIEW IF EXISTS yearly_risks;
CREATE VIEW yearly_risks AS
SELECT c.run, c.scenario, c.procedure, c.first_projection_year + n.time AS year,
    stock.name AS stock, n.kind AS risk, 1.0 * n.count / c.replicates AS probability
FROM stored_case_keys c
CROSS JOIN stored_counts n ON n.series = c.series AND n.kind IN ('below_limit', 'green')
CROSS JOIN stored_names stock ON stock.study = c.study AND stock.list = 'stock'
    AND stock.position = n.item;

DROP VIEW IF EXISTS stops;
CREATE VIEW stops AS
SELECT c.run, c.scenario, c.procedure, c.first_projection_year + n.time AS year,
    stop.name AS stopped_by, 1.0 * n.count / c.replicates AS probability
FROM stored_case_keys c
CROSS JOIN stored_counts n ON n.series = c.series AND n.kind = 'stops'
CROSS JOIN stored_names stop
    ON stop.study = c.study AND stop.list = 'stop' AND stop.position = n.item;

DROP VIEW IF EXISTS closures;
CREATE VIEW closures AS
SELECT c.run, c.scenario, c.procedure, f.name AS fleet, month.position + 1 AS step,
    month.name AS month, 1.0 * n.count / (c.replicates * c.projection_years) AS probability
FROM stored_case_keys c
CROSS JOIN stored_fleets f ON f.study = c.study AND f.kind = 'commercial'
CROSS JOIN stored_names month ON month.study = c.study AND month.list = 'month'
CROSS JOIN stored_counts n
    ON n.series = c.series AND n.kind = 'closed' AND n.time = month.position AND n.item = f.position;
