-- Format 1. A released format never changes: a later one is a further file that migrates this.
-- The views, in views.sql, are the public face. These tables are not.

-- A set of input tables, found again by their exact content.
CREATE TABLE fisheries (
    id INTEGER PRIMARY KEY, name TEXT, effort_unit TEXT, currency TEXT, first_year INTEGER,
    history_years INTEGER, projection_years INTEGER, slots INTEGER);
CREATE TABLE fishery_files (fishery INTEGER, name TEXT, content BLOB, PRIMARY KEY (fishery, name));
CREATE TABLE fishery_slots (
    fishery INTEGER, slot INTEGER, stock TEXT, PRIMARY KEY (fishery, slot)) WITHOUT ROWID;
CREATE TABLE fishery_fleets (
    fishery INTEGER, fleet INTEGER, name TEXT, region TEXT, fleet_group TEXT, kind TEXT,
    PRIMARY KEY (fishery, fleet)) WITHOUT ROWID;
CREATE TABLE fishery_steps (
    fishery INTEGER, step INTEGER, month TEXT, PRIMARY KEY (fishery, step)) WITHOUT ROWID;

-- `kind` is measure or quantity; `position` is its place among a row's values.
CREATE TABLE descriptions (
    kind TEXT, position INTEGER, name TEXT, label TEXT, unit TEXT, meaning TEXT, preference INTEGER,
    PRIMARY KEY (kind, position)) WITHOUT ROWID;

-- All that decides the numbers, other than the scenario and the procedure.
CREATE TABLE settings (
    id INTEGER PRIMARY KEY, fishery INTEGER, seed INTEGER, replicates INTEGER,
    deterministic INTEGER, trajectories INTEGER, version TEXT, instructions TEXT,
    UNIQUE (fishery, seed, replicates, deterministic, trajectories, version, instructions));

-- A series is results that arrive batch by batch, and that any number of runs may share: a
-- scenario's `history`, its reference `points`, or a `case`. It holds the first `held` replicates.
-- `tallies` are its counts so far, until it is summarised. `oddities` counts redrawn replicates
-- for points, and amounts that were not a number for a case. `scenario` and `definition` spell out
-- the scenario and the procedure; `settings` are those of the first fishery that differs from the
-- run's in scenarios.csv at most.
CREATE TABLE series (
    id INTEGER PRIMARY KEY, settings INTEGER, kind TEXT, scenario TEXT, definition TEXT,
    held INTEGER DEFAULT 0, tallies BLOB, is_summarised INTEGER DEFAULT 0, oddities INTEGER,
    UNIQUE (settings, kind, scenario, definition));

-- Rows of numbers are only ever appended, and carry no key: a batch says where its rows begin, and
-- they run by replicate, year and slot. That is the fastest and smallest way to store them.
CREATE TABLE batches (
    series INTEGER, first_replicate INTEGER, replicates INTEGER, first_row INTEGER,
    first_year_row INTEGER, PRIMARY KEY (series, first_replicate)) WITHOUT ROWID;
CREATE TABLE measure_rows (
    id INTEGER PRIMARY KEY, catch_t REAL, effort REAL, catch_rate REAL, revenue REAL, profit REAL,
    profit_variable REAL, npv REAL, npv_variable REAL, mean_length REAL, mean_grade REAL,
    survey_rate REAL, spawning_ratio REAL, biomass_ratio REAL, lowest_spawning_ratio REAL,
    years_below_limit REAL, years_below_msy REAL, years_overfished REAL, years_green REAL,
    catch_variation REAL, loss_years REAL, season_closed REAL, limit_used REAL);
CREATE TABLE year_rows (
    id INTEGER PRIMARY KEY, catch_t REAL, effort REAL, spawning_ratio REAL, biomass_ratio REAL,
    harvest_rate REAL, recruitment REAL, revenue REAL, profit REAL, profit_variable REAL,
    mean_length REAL, survey_rate REAL, effort_limit REAL, tac_t REAL);
CREATE TABLE history_rows (
    id INTEGER PRIMARY KEY, catch_t REAL, effort REAL, spawning_ratio REAL, biomass_ratio REAL,
    harvest_rate REAL, recruitment REAL);
CREATE TABLE point_rows (
    id INTEGER PRIMARY KEY, msy REAL, e_msy REAL, s_msy REAL, cpue_msy REAL, h_msy REAL, mey REAL,
    e_mey REAL, s_mey REAL, cpue_mey REAL, h_mey REAL, meyv REAL, e_meyv REAL, s_meyv REAL,
    cpue_meyv REAL, h_meyv REAL, c_target REAL, e_target REAL, s_target REAL, cpue_target REAL,
    h_target REAL);

-- Summaries of whole series.
CREATE TABLE point_summaries (
    series INTEGER, slot INTEGER, position INTEGER, name TEXT, central REAL, median REAL,
    lower REAL, upper REAL, PRIMARY KEY (series, slot, position)) WITHOUT ROWID;
CREATE TABLE point_catch_rates (
    series INTEGER, name TEXT, fleet INTEGER, step INTEGER, value REAL,
    PRIMARY KEY (series, name, fleet, step)) WITHOUT ROWID;
CREATE TABLE curve_points (
    series INTEGER, position INTEGER, effort REAL, catch_t REAL, profit REAL, profit_variable REAL,
    spawning_ratio REAL, PRIMARY KEY (series, position)) WITHOUT ROWID;
CREATE TABLE case_summaries (
    series INTEGER, slot INTEGER, measure INTEGER, n INTEGER, mean REAL, mean_se REAL, p2_5 REAL,
    p25 REAL, median REAL, p75 REAL, p97_5 REAL, median_se REAL,
    PRIMARY KEY (series, slot, measure)) WITHOUT ROWID;
CREATE TABLE case_risks (
    series INTEGER, slot INTEGER, position INTEGER, risk TEXT, probability REAL, se REAL,
    PRIMARY KEY (series, slot, position)) WITHOUT ROWID;
CREATE TABLE case_years (
    series INTEGER, slot INTEGER, year INTEGER, below_limit REAL, green REAL,
    PRIMARY KEY (series, slot, year)) WITHOUT ROWID;
CREATE TABLE case_stops (
    series INTEGER, year INTEGER, stopped_by TEXT, probability REAL,
    PRIMARY KEY (series, year, stopped_by)) WITHOUT ROWID;
CREATE TABLE case_closures (
    series INTEGER, fleet INTEGER, step INTEGER, probability REAL,
    PRIMARY KEY (series, fleet, step)) WITHOUT ROWID;
CREATE TABLE case_comparisons (
    series INTEGER, baseline INTEGER, slot INTEGER, measure INTEGER, n INTEGER, mean REAL,
    mean_se REAL, p2_5 REAL, p25 REAL, median REAL, p75 REAL, p97_5 REAL, median_se REAL,
    p_higher REAL, p_lower REAL, p_better REAL, p_better_se REAL, median_ratio REAL,
    distinguishable INTEGER, PRIMARY KEY (series, baseline, slot, measure)) WITHOUT ROWID;

-- A run is written last, once its series are whole. Every view starts from one, so none can show
-- half-finished work.
CREATE TABLE run_list (
    id INTEGER PRIMARY KEY, settings INTEGER, finished TEXT, procedures_name TEXT,
    procedures_content BLOB);
CREATE TABLE run_scenarios (
    run INTEGER, position INTEGER, name TEXT, points INTEGER, history INTEGER,
    limit_spawning_ratio REAL, target_spawning_ratio REAL, PRIMARY KEY (run, position)) WITHOUT ROWID;
CREATE TABLE run_procedures (
    run INTEGER, position INTEGER, name TEXT, description TEXT, explanation TEXT, definition TEXT,
    PRIMARY KEY (run, position));
CREATE TABLE run_cases (
    run INTEGER, scenario INTEGER, procedure INTEGER, series INTEGER, baseline INTEGER,
    PRIMARY KEY (run, scenario, procedure)) WITHOUT ROWID;

-- What a workshop asked for. It goes by the fishery's name, so that it outlasts edits to the tables.
-- `kind` is procedure or scenario. A procedure has its row of procedures.csv, with the header, and a
-- scenario has its changes in per cent.
CREATE TABLE workshop_requests (
    id INTEGER PRIMARY KEY, fishery TEXT, kind TEXT, name TEXT, made TEXT, procedure_table TEXT,
    price_change REAL, cost_change REAL, recruitment_change REAL, UNIQUE (fishery, kind, name));
CREATE TABLE workshop_hidden (
    fishery TEXT, kind TEXT, name TEXT, PRIMARY KEY (fishery, kind, name)) WITHOUT ROWID;

PRAGMA application_id = 1414353733; -- "TMSE"
PRAGMA user_version = 1;
