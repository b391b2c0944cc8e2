-- name: fisheries_like
SELECT id FROM fisheries
WHERE name = ?1 AND ?2 = (
    SELECT count(*) FROM fishery_files i WHERE i.fishery = id AND i.name <> ?3 COLLATE NOCASE)
ORDER BY id;

-- name: has_file
SELECT count(*) FROM fishery_files WHERE fishery = ? AND name = ? AND content = ?;

-- name: add_fishery
INSERT INTO fisheries VALUES (NULL, ?, ?, ?, ?, ?, ?, ?);

-- name: add_file
INSERT INTO fishery_files VALUES (?, ?, ?);

-- name: add_slot
INSERT INTO fishery_slots VALUES (?, ?, ?);

-- name: add_fleet
INSERT INTO fishery_fleets VALUES (?, ?, ?, ?, ?, ?);

-- name: add_step
INSERT INTO fishery_steps VALUES (?, ?, ?);

-- name: add_description
INSERT OR REPLACE INTO descriptions VALUES (?, ?, ?, ?, ?, ?, ?);

-- name: add_settings
INSERT INTO settings VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)
ON CONFLICT DO UPDATE SET id = id RETURNING id;

-- name: add_series
INSERT INTO series (settings, kind, scenario, definition) VALUES (?, ?, ?, ?)
ON CONFLICT DO UPDATE SET held = held RETURNING id, held;

-- name: series_state
SELECT held, tallies, is_summarised FROM series WHERE id = ?;

-- name: advance_series
UPDATE series SET held = ?2, tallies = ?3 WHERE id = ?1;

-- name: add_batch
INSERT INTO batches VALUES (?, ?, ?, ?, ?);

-- Each of these four is completed with a list of rows.
-- name: append_measures
INSERT INTO measure_rows VALUES

-- name: append_years
INSERT INTO year_rows VALUES

-- name: append_history
INSERT INTO history_rows VALUES

-- name: append_points
INSERT INTO point_rows VALUES

-- name: read_measures
SELECT b.first_replicate + (v.id - b.first_row) / ?2, v.* FROM batches b
CROSS JOIN measure_rows v ON v.id BETWEEN b.first_row AND b.first_row + b.replicates * ?2 - 1
WHERE b.series = ?1 AND (v.id - b.first_row) % ?2 = ?3;

-- name: read_points
SELECT b.first_replicate + (v.id - b.first_row) / ?2, v.* FROM batches b
CROSS JOIN point_rows v ON v.id BETWEEN b.first_row AND b.first_row + b.replicates * ?2 - 1
WHERE b.series = ?1 AND (v.id - b.first_row) % ?2 = ?3;

-- name: mark_summarised
UPDATE series SET is_summarised = 1, tallies = NULL, oddities = ?2 WHERE id = ?1;

-- name: add_point_summary
INSERT INTO point_summaries VALUES (?, ?, ?, ?, ?, ?, ?, ?);

-- name: add_point_catch_rate
INSERT INTO point_catch_rates VALUES (?, ?, ?, ?, ?);

-- name: add_curve_point
INSERT INTO curve_points VALUES (?, ?, ?, ?, ?, ?, ?);

-- name: add_case_summary
INSERT INTO case_summaries VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?);

-- name: add_case_risk
INSERT INTO case_risks VALUES (?, ?, ?, ?, ?, ?);

-- name: add_case_year
INSERT INTO case_years VALUES (?, ?, ?, ?, ?);

-- name: add_case_stop
INSERT INTO case_stops VALUES (?, ?, ?, ?);

-- name: add_case_closure
INSERT INTO case_closures VALUES (?, ?, ?, ?);

-- name: has_comparison
SELECT EXISTS (SELECT 1 FROM case_comparisons WHERE series = ? AND baseline = ?);

-- name: add_comparison
INSERT INTO case_comparisons VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?);

-- name: add_run
INSERT INTO run_list VALUES (NULL, ?, strftime('%Y-%m-%dT%H:%M:%SZ', 'now'), ?, ?);

-- name: add_run_scenario
INSERT INTO run_scenarios VALUES (?, ?, ?, ?, ?, ?, ?);

-- name: add_run_procedure
INSERT INTO run_procedures VALUES (?, ?, ?, ?, ?, ?);

-- name: add_run_case
INSERT INTO run_cases VALUES (?, ?, ?, ?, ?);

-- name: run_oddities
SELECT (SELECT max(redrawn) FROM scenarios WHERE run = ?1),
    (SELECT sum(undefined_amounts) FROM cases WHERE run = ?1),
    (SELECT min(position) - 1 FROM procedures JOIN cases USING (run, procedure)
     WHERE run = ?1 AND undefined_amounts > 0);

-- name: stored_settings
SELECT s.seed, s.replicates, s.deterministic, s.trajectories, s.version,
    (SELECT count(*) FROM fishery_files WHERE fishery = s.fishery),
    (SELECT count(*) FROM run_scenarios WHERE run = r.id), r.procedures_name, r.procedures_content
FROM run_list r JOIN settings s ON s.id = r.settings WHERE r.id = ?;

-- name: stored_files
SELECT i.name, i.content
FROM run_list r JOIN settings s ON s.id = r.settings JOIN fishery_files i USING (fishery)
WHERE r.id = ? ORDER BY i.name;

-- name: stored_scenarios
SELECT name FROM run_scenarios WHERE run = ? ORDER BY position;
