-- name: runs
SELECT run, finished, version, fishery, effort_unit, currency, seed, replicates, scenarios,
    procedures, last_year + 1, last_year + projection_years, deterministic
FROM runs ORDER BY run;

-- name: scenario_names
SELECT scenario FROM scenarios WHERE run = ? ORDER BY position;

-- name: procedure_names
SELECT procedure FROM procedures WHERE run = ? ORDER BY position;

-- name: procedure_descriptions
SELECT description FROM procedures WHERE run = ? ORDER BY position;

-- name: stock_names
SELECT stock FROM stocks WHERE run = ? ORDER BY position;

-- name: summary
SELECT scenario, procedure, stock, measure, n, mean, p2_5, p25, median, p75, p97_5, mean_se,
    median_se
FROM summary WHERE run = ?;

-- name: risks
SELECT scenario, procedure, stock, risk, probability, se FROM risks WHERE run = ?;

-- name: comparisons
SELECT scenario, procedure, stock, measure, n, mean, p2_5, p25, median, p75, p97_5, mean_se,
    median_se, baseline, p_higher, p_lower, p_better, p_better_se, median_ratio, distinguishable
FROM comparisons WHERE run = ?;

-- name: replicates_of_procedure
SELECT replicates FROM runs JOIN procedures USING (run) WHERE run = ? AND procedure = ?;

-- name: case_measures
SELECT b.first_replicate + (v.id - b.first_row) / c.slots, v.*
FROM private_cases c CROSS JOIN fishery_slots k USING (fishery)
CROSS JOIN batches b ON b.series = c.series
CROSS JOIN measure_rows v ON v.id BETWEEN b.first_row AND b.first_row + b.replicates * c.slots - 1
WHERE (c.run, c.scenario, c.procedure, k.stock) = (?, ?, ?, ?)
    AND (v.id - b.first_row) % c.slots = k.slot;

-- name: stops
SELECT scenario, procedure, year, stopped_by, probability FROM stops WHERE run = ?;

-- name: points
SELECT scenario, stock, name, central, median, lower, upper FROM reference_points WHERE run = ?;
