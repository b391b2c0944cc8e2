-- name: chart_run
SELECT trajectories, first_year FROM runs WHERE run = ?;

-- name: chart_levels
SELECT limit_spawning_ratio, target_spawning_ratio FROM scenarios WHERE run = ? AND scenario = ?;

-- These three take a run, scenario, slot, count of replicates and procedure. They give the
-- replicate, the year and the stored row. The views would read each row once for every quantity.
-- name: chart_projection
SELECT b.first_replicate + (v.id - b.first_year_row) / c.slots / c.projection_years,
    (v.id - b.first_year_row) / c.slots % c.projection_years, v.*
FROM private_cases c CROSS JOIN batches b ON b.series = c.series AND b.first_replicate < ?4
CROSS JOIN year_rows v ON v.id BETWEEN b.first_year_row
    AND b.first_year_row + b.replicates * c.projection_years * c.slots - 1
WHERE c.run = ?1 AND c.scenario = ?2 AND c.procedure = ?5
    AND (v.id - b.first_year_row) % c.slots = ?3;

-- name: chart_history
SELECT b.first_replicate + (v.id - b.first_row) / c.slots / c.history_years,
    (v.id - b.first_row) / c.slots % c.history_years, v.*
FROM private_scenarios c CROSS JOIN batches b ON b.series = c.history AND b.first_replicate < ?4
CROSS JOIN history_rows v
    ON v.id BETWEEN b.first_row AND b.first_row + b.replicates * c.history_years * c.slots - 1
WHERE c.run = ?1 AND c.scenario = ?2 AND ?5 IS NULL AND (v.id - b.first_row) % c.slots = ?3;

-- name: chart_msy_levels
SELECT b.first_replicate + (v.id - b.first_row) / c.slots, v.s_msy, v.h_msy
FROM private_scenarios c CROSS JOIN batches b ON b.series = c.points AND b.first_replicate < ?4
CROSS JOIN point_rows v ON v.id BETWEEN b.first_row AND b.first_row + b.replicates * c.slots - 1
WHERE c.run = ?1 AND c.scenario = ?2 AND (v.id - b.first_row) % c.slots = ?3;

-- name: chart_closures
SELECT c.fleet, f.region, c.month, c.step - 1, c.probability
FROM closures c JOIN fleets f USING (run, fleet)
WHERE c.run = ? AND c.scenario = ? AND c.procedure = ? ORDER BY f.position, c.step;

-- name: chart_curve
SELECT effort, catch_t, profit, profit_variable, spawning_ratio
FROM yield_curves WHERE run = ? AND scenario = ? ORDER BY effort, spawning_ratio DESC;
