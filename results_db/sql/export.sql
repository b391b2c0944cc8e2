-- Each takes the run, and then the names that its table in report/export.c is divided by.

-- name: export_summary
SELECT * FROM summary WHERE run = ? AND scenario = ? AND procedure = ? AND stock = ? AND measure = ?;

-- name: export_comparisons
SELECT * FROM comparisons
WHERE run = ? AND scenario = ? AND procedure = ? AND stock = ? AND measure = ?;

-- name: export_risks
SELECT * FROM risks WHERE run = ? AND scenario = ? AND procedure = ? AND stock = ?;

-- name: export_yearly_risks
SELECT * FROM yearly_risks WHERE run = ? AND scenario = ? AND procedure = ? AND stock = ?;

-- name: export_measures
SELECT * FROM measures WHERE run = ? AND scenario = ? AND procedure = ? AND stock = ? AND measure = ?;

-- name: export_trajectories
-- This and the next are their views with a column for each quantity, so that a usual run fits in a
-- spreadsheet. Turning the views themselves round would mean sorting every row.
SELECT c.scenario, c.procedure,
    b.first_replicate + (v.id - b.first_year_row) / c.slots / c.projection_years + 1 AS replicate,
    c.first_projected + (v.id - b.first_year_row) / c.slots % c.projection_years AS year, k.stock,
    v.catch_t, v.effort, 1000 * v.catch_t / v.effort AS catch_rate, v.spawning_ratio,
    v.biomass_ratio, v.harvest_rate, v.recruitment, v.spawning_ratio / p.s_msy AS spawning_vs_msy,
    v.harvest_rate / p.h_msy AS fishing_vs_msy, v.revenue, v.profit, v.profit_variable, v.mean_length,
    v.survey_rate, v.effort_limit, v.tac_t, c.run
FROM private_cases c CROSS JOIN fishery_slots k USING (fishery)
CROSS JOIN batches b ON b.series = c.series
CROSS JOIN batches pb ON (pb.series, pb.first_replicate) = (c.points, b.first_replicate)
CROSS JOIN year_rows v ON v.id BETWEEN b.first_year_row
    AND b.first_year_row + b.replicates * c.projection_years * c.slots - 1
CROSS JOIN point_rows p ON p.id = pb.first_row + k.slot
    + (v.id - b.first_year_row) / c.slots / c.projection_years * c.slots
WHERE (v.id - b.first_year_row) % c.slots = k.slot
    AND c.run = ? AND c.scenario = ? AND c.procedure = ? AND k.stock = ?;

-- name: export_history
SELECT c.scenario,
    b.first_replicate + (v.id - b.first_row) / c.slots / c.history_years + 1 AS replicate,
    c.first_year + (v.id - b.first_row) / c.slots % c.history_years AS year, k.stock,
    v.catch_t, v.effort, 1000 * v.catch_t / v.effort AS catch_rate, v.spawning_ratio,
    v.biomass_ratio, v.harvest_rate, v.recruitment, v.spawning_ratio / p.s_msy AS spawning_vs_msy,
    v.harvest_rate / p.h_msy AS fishing_vs_msy, c.run
FROM private_scenarios c CROSS JOIN fishery_slots k USING (fishery)
CROSS JOIN batches b ON b.series = c.history
CROSS JOIN batches pb ON (pb.series, pb.first_replicate) = (c.points, b.first_replicate)
CROSS JOIN history_rows v
    ON v.id BETWEEN b.first_row AND b.first_row + b.replicates * c.history_years * c.slots - 1
CROSS JOIN point_rows p
    ON p.id = pb.first_row + k.slot + (v.id - b.first_row) / c.slots / c.history_years * c.slots
WHERE (v.id - b.first_row) % c.slots = k.slot AND c.run = ? AND c.scenario = ? AND k.stock = ?;

-- name: export_closures
SELECT * FROM closures WHERE run = ? AND scenario = ? AND procedure = ?;

-- name: export_stops
SELECT * FROM stops WHERE run = ? AND scenario = ? AND procedure = ?;

-- name: export_reference_points
SELECT * FROM reference_points WHERE run = ? AND scenario = ? AND stock = ?;

-- name: export_yield_curves
SELECT * FROM yield_curves WHERE run = ? AND scenario = ?;

-- name: export_procedures
-- A definition is put on one line, so that every line of the file is a row.
SELECT procedure, position, description, explanation,
    replace(rtrim(definition, char(10)), char(10), ' | ') AS definition, run
FROM procedures WHERE run = ? AND procedure = ?;

-- name: export_definitions
SELECT * FROM definitions WHERE run = ?;

-- name: export_runs
SELECT * FROM runs WHERE run = ?;

-- name: export_flr_performance
-- FLR's mse package identifies a row by om, type, run, biol, statistic, year and iter, joins the
-- first three to make mp, and files a statistic of several years under the last of them.
SELECT m.scenario AS om, m.stock AS biol, m.scenario || '_trawlmse_' || m.procedure AS mp,
    r.last_year + r.projection_years AS year, m.measure AS statistic, d.label AS name,
    m.replicate AS iter, m.value AS data, 'trawlmse' AS type, m.procedure AS run,
    m.procedure AS label, d.meaning AS "desc"
FROM runs r CROSS JOIN descriptions d ON d.kind = 'measure' AND d.name = ?5 CROSS JOIN measures m
WHERE r.run = ?1 AND m.run = ?1 AND m.scenario = ?2 AND m.procedure = ?3 AND m.stock = ?4
    AND m.measure = ?5;
