-- The public views. They use plain SQL only, so any SQLite client can read them. CROSS JOIN fixes
-- the order of the loops, so that a filter on names is applied before any row of numbers is read.
--
-- `replicate` must be an indexed column, or a join on it would take the square of the replicates.
-- The ids of point_rows serve: they count from 1, and every finished run has added enough of them.
-- From a replicate `r` and the size of the series' first batch `f` follow its batch and its rows.

CREATE VIEW runs AS
SELECT r.id AS run, r.finished, s.version, s.instructions, f.name AS fishery, f.effort_unit,
    f.currency, s.seed, s.replicates, s.deterministic, s.trajectories, f.first_year,
    f.first_year + f.history_years - 1 AS last_year, f.projection_years,
    (SELECT count(*) FROM run_scenarios WHERE run = r.id) AS scenarios,
    (SELECT count(*) FROM run_procedures WHERE run = r.id) AS procedures
FROM run_list r JOIN settings s ON s.id = r.settings JOIN fisheries f ON f.id = s.fishery;

CREATE VIEW inputs AS
SELECT r.id AS run, i.name AS file, i.content
FROM run_list r JOIN settings s ON s.id = r.settings JOIN fishery_files i USING (fishery)
UNION ALL
SELECT id, 'procedures.csv', procedures_content FROM run_list WHERE procedures_content IS NOT NULL;

CREATE VIEW procedures AS
SELECT run, position + 1 AS position, name AS procedure, description, explanation, definition
FROM run_procedures;

CREATE VIEW scenarios AS
SELECT n.run, n.position + 1 AS position, n.name AS scenario, n.limit_spawning_ratio,
    n.target_spawning_ratio, p.oddities AS redrawn
FROM run_scenarios n JOIN series p ON p.id = n.points;

CREATE VIEW stocks AS
SELECT r.id AS run, k.slot + 1 AS position, k.stock
FROM run_list r JOIN settings s ON s.id = r.settings JOIN fishery_slots k USING (fishery);

CREATE VIEW fleets AS
SELECT r.id AS run, t.fleet + 1 AS position, t.name AS fleet, t.region, t.fleet_group, t.kind
FROM run_list r JOIN settings s ON s.id = r.settings JOIN fishery_fleets t USING (fishery);

CREATE VIEW definitions AS
SELECT r.run, d.kind, d.name, d.label,
    replace(replace(d.unit, '{effort}', r.effort_unit), '{currency}', r.currency) AS unit,
    d.meaning, d.preference
FROM runs r CROSS JOIN descriptions d;

-- These two serve the views below, and are not public.
CREATE VIEW private_scenarios AS
SELECT n.run, n.position, n.name AS scenario, n.points, n.history, s.fishery, f.slots, f.first_year,
    f.history_years, f.projection_years, f.first_year + f.history_years AS first_projected,
    s.replicates AS replicate_count
FROM run_scenarios n CROSS JOIN run_list r ON r.id = n.run
CROSS JOIN settings s ON s.id = r.settings CROSS JOIN fisheries f ON f.id = s.fishery;

CREATE VIEW private_cases AS
SELECT n.*, p.name AS procedure, c.series, c.baseline
FROM private_scenarios n CROSS JOIN run_procedures p ON p.run = n.run
CROSS JOIN run_cases c ON (c.run, c.scenario, c.procedure) = (n.run, n.position, p.position);

CREATE VIEW cases AS
SELECT c.run, c.scenario, c.procedure, e.oddities AS undefined_amounts
FROM private_cases c CROSS JOIN series e ON e.id = c.series;

CREATE VIEW measures AS
SELECT c.scenario, c.procedure, r.id AS replicate, k.stock, d.name AS measure,
    CASE d.position
        WHEN 0 THEN v.catch_t WHEN 1 THEN v.effort WHEN 2 THEN v.catch_rate WHEN 3 THEN v.revenue
        WHEN 4 THEN v.profit WHEN 5 THEN v.profit_variable WHEN 6 THEN v.npv
        WHEN 7 THEN v.npv_variable WHEN 8 THEN v.mean_length WHEN 9 THEN v.mean_grade
        WHEN 10 THEN v.survey_rate WHEN 11 THEN v.spawning_ratio WHEN 12 THEN v.biomass_ratio
        WHEN 13 THEN v.lowest_spawning_ratio WHEN 14 THEN v.years_below_limit
        WHEN 15 THEN v.years_below_msy WHEN 16 THEN v.years_overfished WHEN 17 THEN v.years_green
        WHEN 18 THEN v.catch_variation WHEN 19 THEN v.loss_years WHEN 20 THEN v.season_closed
        WHEN 21 THEN v.limit_used
    END AS value, c.run
FROM private_cases c CROSS JOIN fishery_slots k USING (fishery)
CROSS JOIN descriptions d ON d.kind = 'measure'
CROSS JOIN case_summaries m ON (m.series, m.slot, m.measure) = (c.series, k.slot, d.position)
CROSS JOIN batches f ON (f.series, f.first_replicate) = (c.series, 0)
CROSS JOIN point_rows r ON r.id <= c.replicate_count
CROSS JOIN batches b
    ON (b.series, b.first_replicate) = (c.series, (r.id - 1) / f.replicates * f.replicates)
CROSS JOIN measure_rows v
    ON v.id = b.first_row + (r.id - 1 - b.first_replicate) * c.slots + k.slot;

CREATE VIEW summary AS
SELECT c.scenario, c.procedure, k.stock, d.name AS measure, m.n, m.mean, m.p2_5, m.p25, m.median,
    m.p75, m.p97_5, c.run, m.mean_se, m.median_se
FROM private_cases c CROSS JOIN fishery_slots k USING (fishery)
CROSS JOIN descriptions d ON d.kind = 'measure'
CROSS JOIN case_summaries m ON (m.series, m.slot, m.measure) = (c.series, k.slot, d.position);

CREATE VIEW comparisons AS
SELECT c.scenario, c.procedure, p.name AS baseline, k.stock, d.name AS measure, m.n, m.mean, m.p2_5,
    m.p25, m.median, m.p75, m.p97_5, m.mean_se, m.median_se, m.p_higher, m.p_lower, m.p_better,
    m.p_better_se, m.median_ratio, m.distinguishable, c.run
FROM private_cases c CROSS JOIN run_procedures p ON (p.run, p.position) = (c.run, 0)
CROSS JOIN fishery_slots k USING (fishery) CROSS JOIN descriptions d ON d.kind = 'measure'
CROSS JOIN case_comparisons m
    ON (m.series, m.baseline, m.slot, m.measure) = (c.series, c.baseline, k.slot, d.position)
WHERE c.procedure <> p.name;

CREATE VIEW trajectories AS
SELECT c.scenario, c.procedure, r.id AS replicate,
    c.first_projected + (v.id - b.first_year_row) / c.slots % c.projection_years AS year, k.stock,
    d.name AS quantity,
    CASE d.position
        WHEN 0 THEN v.catch_t WHEN 1 THEN v.effort WHEN 2 THEN v.spawning_ratio
        WHEN 3 THEN v.biomass_ratio WHEN 4 THEN v.harvest_rate WHEN 5 THEN v.recruitment
        WHEN 6 THEN v.revenue WHEN 7 THEN v.profit WHEN 8 THEN v.profit_variable
        WHEN 9 THEN v.mean_length WHEN 10 THEN v.survey_rate WHEN 11 THEN v.effort_limit
        WHEN 12 THEN v.tac_t
        WHEN 100 THEN 1000 * v.catch_t / v.effort
        WHEN 101 THEN v.spawning_ratio / p.s_msy WHEN 102 THEN v.harvest_rate / p.h_msy
    END AS value, c.run
FROM private_cases c CROSS JOIN fishery_slots k USING (fishery)
CROSS JOIN descriptions d ON d.kind = 'quantity'
CROSS JOIN batches f ON (f.series, f.first_replicate) = (c.series, 0)
CROSS JOIN point_rows r ON r.id <= c.replicate_count
CROSS JOIN batches b
    ON (b.series, b.first_replicate) = (c.series, (r.id - 1) / f.replicates * f.replicates)
CROSS JOIN batches pb ON (pb.series, pb.first_replicate) = (c.points, b.first_replicate)
CROSS JOIN point_rows p ON p.id = pb.first_row + (r.id - 1 - b.first_replicate) * c.slots + k.slot
CROSS JOIN year_rows v
    ON v.id >= b.first_year_row + (r.id - 1 - b.first_replicate) * c.projection_years * c.slots
    AND v.id < b.first_year_row + (r.id - b.first_replicate) * c.projection_years * c.slots
WHERE (v.id - b.first_year_row) % c.slots = k.slot;

CREATE VIEW history AS
SELECT c.scenario, r.id AS replicate,
    c.first_year + (v.id - b.first_row) / c.slots % c.history_years AS year, k.stock,
    d.name AS quantity,
    CASE d.position
        WHEN 0 THEN v.catch_t WHEN 1 THEN v.effort WHEN 2 THEN v.spawning_ratio
        WHEN 3 THEN v.biomass_ratio WHEN 4 THEN v.harvest_rate WHEN 5 THEN v.recruitment
        WHEN 100 THEN 1000 * v.catch_t / v.effort
        WHEN 101 THEN v.spawning_ratio / p.s_msy WHEN 102 THEN v.harvest_rate / p.h_msy
    END AS value, c.run
FROM private_scenarios c CROSS JOIN fishery_slots k USING (fishery)
CROSS JOIN descriptions d ON d.kind = 'quantity' AND d.position NOT BETWEEN 6 AND 99
CROSS JOIN batches f ON (f.series, f.first_replicate) = (c.history, 0)
CROSS JOIN point_rows r ON r.id <= c.replicate_count
CROSS JOIN batches b
    ON (b.series, b.first_replicate) = (c.history, (r.id - 1) / f.replicates * f.replicates)
CROSS JOIN batches pb ON (pb.series, pb.first_replicate) = (c.points, b.first_replicate)
CROSS JOIN point_rows p ON p.id = pb.first_row + (r.id - 1 - b.first_replicate) * c.slots + k.slot
CROSS JOIN history_rows v
    ON v.id >= b.first_row + (r.id - 1 - b.first_replicate) * c.history_years * c.slots
    AND v.id < b.first_row + (r.id - b.first_replicate) * c.history_years * c.slots
WHERE (v.id - b.first_row) % c.slots = k.slot;

CREATE VIEW closures AS
SELECT c.scenario, c.procedure, t.name AS fleet, x.step + 1 AS step, m.month, x.probability, c.run
FROM private_cases c CROSS JOIN case_closures x ON x.series = c.series
CROSS JOIN fishery_fleets t ON (t.fishery, t.fleet) = (c.fishery, x.fleet)
CROSS JOIN fishery_steps m ON (m.fishery, m.step) = (c.fishery, x.step);

CREATE VIEW risks AS
SELECT c.scenario, c.procedure, k.stock, x.risk, x.probability, x.se, c.run
FROM private_cases c CROSS JOIN fishery_slots k USING (fishery)
CROSS JOIN case_risks x ON (x.series, x.slot) = (c.series, k.slot);

CREATE VIEW yearly_risks AS
SELECT c.scenario, c.procedure, c.first_projected + x.year AS year, k.stock, x.below_limit, x.green,
    c.run
FROM private_cases c CROSS JOIN fishery_slots k USING (fishery)
CROSS JOIN case_years x ON (x.series, x.slot) = (c.series, k.slot);

CREATE VIEW stops AS
SELECT c.scenario, c.procedure, c.first_projected + x.year AS year, x.stopped_by, x.probability,
    c.run
FROM private_cases c CROSS JOIN case_stops x ON x.series = c.series;

CREATE VIEW reference_points AS
SELECT c.scenario, k.stock, x.name, x.central, x.median, x.lower, x.upper, c.run
FROM private_scenarios c CROSS JOIN fishery_slots k USING (fishery)
CROSS JOIN point_summaries x ON (x.series, x.slot) = (c.points, k.slot);

CREATE VIEW replicate_points AS
SELECT c.scenario, r.id AS replicate, k.stock, x.name,
    CASE x.position
        WHEN 0 THEN v.msy WHEN 1 THEN v.e_msy WHEN 2 THEN v.s_msy WHEN 3 THEN v.cpue_msy
        WHEN 4 THEN v.h_msy WHEN 5 THEN v.mey WHEN 6 THEN v.e_mey WHEN 7 THEN v.s_mey
        WHEN 8 THEN v.cpue_mey WHEN 9 THEN v.h_mey WHEN 10 THEN v.meyv WHEN 11 THEN v.e_meyv
        WHEN 12 THEN v.s_meyv WHEN 13 THEN v.cpue_meyv WHEN 14 THEN v.h_meyv WHEN 15 THEN v.c_target
        WHEN 16 THEN v.e_target WHEN 17 THEN v.s_target WHEN 18 THEN v.cpue_target
        WHEN 19 THEN v.h_target
    END AS value, c.run
FROM private_scenarios c CROSS JOIN fishery_slots k USING (fishery)
CROSS JOIN point_summaries x ON (x.series, x.slot) = (c.points, k.slot)
CROSS JOIN batches f ON (f.series, f.first_replicate) = (c.points, 0)
CROSS JOIN point_rows r ON r.id <= c.replicate_count
CROSS JOIN batches b
    ON (b.series, b.first_replicate) = (c.points, (r.id - 1) / f.replicates * f.replicates)
CROSS JOIN point_rows v ON v.id = b.first_row + (r.id - 1 - b.first_replicate) * c.slots + k.slot;

CREATE VIEW reference_catch_rates AS
SELECT c.scenario, x.name, t.name AS fleet, x.step + 1 AS step, m.month, x.value, c.run
FROM private_scenarios c CROSS JOIN point_catch_rates x ON x.series = c.points
CROSS JOIN fishery_fleets t ON (t.fishery, t.fleet) = (c.fishery, x.fleet)
CROSS JOIN fishery_steps m ON (m.fishery, m.step) = (c.fishery, x.step);

CREATE VIEW yield_curves AS
SELECT c.scenario, x.effort, x.catch_t, x.profit, x.profit_variable, x.spawning_ratio, c.run
FROM private_scenarios c CROSS JOIN curve_points x ON x.series = c.points;
