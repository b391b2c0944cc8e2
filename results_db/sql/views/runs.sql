-- Views of what each run was. Every file of views is run again after any migration.

-- The other views start from these two.
DROP VIEW IF EXISTS stored_scenario_keys;
CREATE VIEW stored_scenario_keys AS
SELECT r.id AS run, r.study, s.position, s.name AS scenario, s.history, s.points,
    study.replicates, study.first_year, study.projection_years,
    study.first_year + study.history_years AS first_projection_year
FROM stored_runs r
CROSS JOIN stored_studies study ON study.id = r.study
CROSS JOIN stored_run_scenarios s ON s.run = r.id;

DROP VIEW IF EXISTS stored_case_keys;
CREATE VIEW stored_case_keys AS
SELECT s.run, s.study, s.scenario, p.name AS procedure, c.series, s.points, s.replicates,
    s.first_projection_year, s.projection_years,
    s.position AS scenario_position, p.position AS procedure_position
FROM stored_scenario_keys s
CROSS JOIN stored_run_procedures p ON p.run = s.run
CROSS JOIN stored_run_cases c
    ON c.run = s.run AND c.scenario = s.position AND c.procedure = p.position;

DROP VIEW IF EXISTS runs;
CREATE VIEW runs AS
SELECT r.id AS run, r.started, r.finished, s.version, s.instructions, s.seed, s.replicates,
    s.deterministic, s.trajectories, s.fishery, s.effort_unit, s.currency, s.steps_per_year,
    s.first_year, s.first_year + s.history_years AS first_projection_year,
    s.first_year + s.history_years + s.projection_years - 1 AS last_projection_year,
    (SELECT count(*) FROM stored_run_scenarios WHERE run = r.id) AS scenarios,
    (SELECT count(*) FROM stored_run_procedures WHERE run = r.id) AS procedures,
    r.reused_cases, r.redrawn
FROM stored_runs r
CROSS JOIN stored_studies s ON s.id = r.study;

DROP VIEW IF EXISTS inputs;
CREATE VIEW inputs AS
SELECT r.id AS run, 'fishery' AS role, f.name, f.size, f.content
FROM stored_runs r
CROSS JOIN stored_study_files s ON s.study = r.study
CROSS JOIN stored_files f ON f.id = s.file
UNION ALL
SELECT r.id, 'procedures', f.name, f.size, f.content
FROM stored_runs r
CROSS JOIN stored_files f ON f.id = r.procedures_file;

DROP VIEW IF EXISTS scenarios;
CREATE VIEW scenarios AS
SELECT s.run, s.position + 1 AS position, s.name AS scenario, s.limit_spawning_ratio,
    s.target_spawning_ratio, history.incidents AS redrawn
FROM stored_run_scenarios s
CROSS JOIN stored_series history ON history.id = s.history;

DROP VIEW IF EXISTS procedures;
CREATE VIEW procedures AS
SELECT p.run, p.position + 1 AS position, p.name AS procedure, p.description, p.explanation,
    p.vessels, p.effort, p.tac, p.catch_cap, p.closures, p.close_below, p.watch, p.uptake,
    p.uptake_sd, p.max_change, p.interval, p.x,
    (SELECT sum(s.incidents)
     FROM stored_run_cases c CROSS JOIN stored_series s ON s.id = c.series
     WHERE c.run = p.run AND c.procedure = p.position) AS undefined_amounts
FROM stored_run_procedures p;

DROP VIEW IF EXISTS stocks;
CREATE VIEW stocks AS
SELECT r.id AS run, stock.position + 1 AS position, stock.name AS stock
FROM stored_runs r
CROSS JOIN stored_names stock ON stock.study = r.study AND stock.list = 'stock';

DROP VIEW IF EXISTS fleets;
CREATE VIEW fleets AS
SELECT r.id AS run, f.position + 1 AS position, f.name AS fleet, f.region, f.fleet_group, f.kind
FROM stored_runs r
CROSS JOIN stored_fleets f ON f.study = r.study;

DROP VIEW IF EXISTS measure_descriptions;
CREATE VIEW measure_descriptions AS
SELECT r.id AS run, t.position + 1 AS position, t.name AS measure, t.label, t.unit, t.meaning,
    t.preference
FROM stored_runs r
CROSS JOIN stored_terms t ON t.study = r.study AND t.list = 'measure';

DROP VIEW IF EXISTS quantity_descriptions;
CREATE VIEW quantity_descriptions AS
SELECT r.id AS run, t.position + 1 AS position, t.name AS quantity, t.label, t.unit, t.meaning,
    t.preference
FROM stored_runs r
CROSS JOIN stored_terms t ON t.study = r.study AND t.list = 'quantity';
