-- Format 1. A released migration is never edited: a change is a further one.
-- Positions, slots, steps, years and replicates count from 0 in these tables.

PRAGMA application_id = 0x544D5345; -- "TMSE"
PRAGMA user_version = 1;

CREATE TABLE stored_files (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    size INTEGER NOT NULL,
    content BLOB NOT NULL
);

-- All that decides results, apart from the scenario and the procedure.
CREATE TABLE stored_studies (
    id INTEGER PRIMARY KEY,
    file_ids TEXT NOT NULL,
    seed TEXT NOT NULL, -- text, as it may need all of 64 bits
    replicates INTEGER NOT NULL,
    deterministic INTEGER NOT NULL,
    trajectories INTEGER NOT NULL,
    version TEXT NOT NULL,
    instructions TEXT NOT NULL,
    fishery TEXT NOT NULL,
    effort_unit TEXT NOT NULL,
    currency TEXT NOT NULL,
    first_year INTEGER NOT NULL,
    history_years INTEGER NOT NULL,
    projection_years INTEGER NOT NULL,
    steps_per_year INTEGER NOT NULL,
    UNIQUE (file_ids, seed, replicates, deterministic, trajectories, version, instructions)
);

CREATE TABLE stored_study_files (
    study INTEGER REFERENCES stored_studies,
    file INTEGER REFERENCES stored_files,
    PRIMARY KEY (study, file)
) WITHOUT ROWID;

-- Lists of names: 'stock' by slot, 'month' by step, and 'stop'.
CREATE TABLE stored_names (
    study INTEGER REFERENCES stored_studies,
    list TEXT,
    position INTEGER,
    name TEXT NOT NULL,
    PRIMARY KEY (study, list, position)
) WITHOUT ROWID;

CREATE TABLE stored_fleets (
    study INTEGER REFERENCES stored_studies,
    position INTEGER,
    name TEXT NOT NULL,
    region TEXT NOT NULL,
    fleet_group TEXT,
    kind TEXT NOT NULL,
    PRIMARY KEY (study, position)
) WITHOUT ROWID;

-- Each 'measure' and 'quantity' that the fishery can have. A position picks a column of
-- stored_scores or stored_years; the quantities that the views derive start at 100.
CREATE TABLE stored_terms (
    study INTEGER REFERENCES stored_studies,
    list TEXT,
    position INTEGER,
    name TEXT NOT NULL,
    label TEXT NOT NULL,
    unit TEXT NOT NULL,
    meaning TEXT NOT NULL,
    preference INTEGER NOT NULL,
    PRIMARY KEY (study, list, position)
) WITHOUT ROWID;

-- Results that grow batch by batch: a 'history', which scenarios with one past share, a scenario's
-- reference 'points', or a 'case'. Runs only point to them.
CREATE TABLE stored_series (
    id INTEGER PRIMARY KEY,
    study INTEGER NOT NULL REFERENCES stored_studies,
    kind TEXT NOT NULL,
    scenario TEXT NOT NULL,
    cells TEXT NOT NULL, -- a case's procedure, without its name
    held INTEGER NOT NULL DEFAULT 0, -- replicates
    incidents INTEGER NOT NULL DEFAULT 0, -- a history's redraws, or a case's undefined amounts
    UNIQUE (study, kind, scenario, cells)
);

-- Batches of all cases arrive in turn. The three large tables take them at their ends, which is
-- quickest and fills every page, and this says which rows each batch took.
CREATE TABLE stored_batches (
    series INTEGER REFERENCES stored_series,
    first_replicate INTEGER,
    first_score INTEGER,
    last_score INTEGER,
    first_year INTEGER, -- in stored_years, or for a history in stored_history
    last_year INTEGER,
    PRIMARY KEY (series, first_replicate)
) WITHOUT ROWID;

CREATE TABLE stored_scores (
    id INTEGER PRIMARY KEY,
    lane INTEGER, -- the replicate within its batch
    slot INTEGER,
    catch_t REAL, effort REAL, catch_rate REAL, revenue REAL, profit REAL, profit_variable REAL,
    npv REAL, npv_variable REAL, mean_length REAL, mean_grade REAL, survey_rate REAL,
    spawning_ratio REAL, biomass_ratio REAL, lowest_spawning_ratio REAL, years_below_limit REAL,
    years_below_msy REAL, years_overfished REAL, years_green REAL, catch_variation REAL,
    loss_years REAL, season_closed REAL, limit_used REAL
);

CREATE TABLE stored_years (
    id INTEGER PRIMARY KEY,
    lane INTEGER,
    year INTEGER,
    slot INTEGER,
    catch_t REAL, effort REAL, spawning_ratio REAL, biomass_ratio REAL, harvest_rate REAL,
    recruitment REAL, revenue REAL, profit REAL, profit_variable REAL, mean_length REAL,
    survey_rate REAL, effort_limit REAL, tac_t REAL
);

CREATE TABLE stored_history (
    id INTEGER PRIMARY KEY,
    lane INTEGER,
    year INTEGER,
    slot INTEGER,
    catch_t REAL, effort REAL, spawning_ratio REAL, biomass_ratio REAL, harvest_rate REAL,
    recruitment REAL
);

CREATE TABLE stored_points (
    series INTEGER REFERENCES stored_series,
    replicate INTEGER,
    slot INTEGER,
    MSY REAL, E_MSY REAL, S_MSY REAL, CPUE_MSY REAL, H_MSY REAL,
    MEY REAL, E_MEY REAL, S_MEY REAL, CPUE_MEY REAL, H_MEY REAL,
    MEYv REAL, E_MEYv REAL, S_MEYv REAL, CPUE_MEYv REAL, H_MEYv REAL,
    C_target REAL, E_target REAL, S_target REAL, CPUE_target REAL, H_target REAL,
    PRIMARY KEY (series, replicate, slot)
) WITHOUT ROWID;

-- Counts over the replicates held: 'below_limit' and 'green' by year and slot, 'stops' by year and
-- stop, and 'closed' by step and fleet.
CREATE TABLE stored_counts (
    series INTEGER REFERENCES stored_series,
    kind TEXT,
    time INTEGER,
    item INTEGER,
    count INTEGER NOT NULL,
    PRIMARY KEY (series, kind, time, item)
) WITHOUT ROWID;

-- What is worked out once a series is whole.

CREATE TABLE stored_summaries (
    series INTEGER REFERENCES stored_series,
    slot INTEGER,
    measure INTEGER,
    n INTEGER NOT NULL,
    mean REAL, p2_5 REAL, p25 REAL, median REAL, p75 REAL, p97_5 REAL, mean_se REAL, median_se REAL,
    PRIMARY KEY (series, slot, measure)
) WITHOUT ROWID;

CREATE TABLE stored_comparisons (
    series INTEGER REFERENCES stored_series,
    baseline INTEGER REFERENCES stored_series,
    slot INTEGER,
    measure INTEGER,
    n INTEGER NOT NULL,
    mean REAL, p2_5 REAL, p25 REAL, median REAL, p75 REAL, p97_5 REAL, mean_se REAL, median_se REAL,
    p_higher REAL, p_higher_se REAL, p_equal REAL, p_equal_se REAL, p_better REAL, p_better_se REAL,
    median_ratio REAL,
    PRIMARY KEY (series, baseline, slot, measure)
) WITHOUT ROWID;

CREATE TABLE stored_risks (
    series INTEGER REFERENCES stored_series,
    slot INTEGER,
    position INTEGER,
    name TEXT NOT NULL,
    probability REAL,
    probability_se REAL,
    PRIMARY KEY (series, slot, position)
) WITHOUT ROWID;

CREATE TABLE stored_point_summaries (
    series INTEGER REFERENCES stored_series,
    slot INTEGER,
    position INTEGER, -- picks a column of stored_points
    name TEXT NOT NULL,
    central REAL, median REAL, lower REAL, upper REAL,
    PRIMARY KEY (series, slot, position)
) WITHOUT ROWID;

CREATE TABLE stored_catch_rates (
    series INTEGER REFERENCES stored_series,
    name TEXT,
    fleet INTEGER,
    step INTEGER,
    value REAL NOT NULL,
    PRIMARY KEY (series, name, fleet, step)
) WITHOUT ROWID;

CREATE TABLE stored_curves (
    series INTEGER REFERENCES stored_series,
    position INTEGER,
    effort REAL, catch_t REAL, profit REAL, profit_variable REAL, spawning_ratio REAL,
    PRIMARY KEY (series, position)
) WITHOUT ROWID;

-- A run is written whole, after all that it points to, so no view can show unfinished work.

CREATE TABLE stored_runs (
    id INTEGER PRIMARY KEY,
    study INTEGER NOT NULL REFERENCES stored_studies,
    procedures_file INTEGER REFERENCES stored_files,
    started TEXT NOT NULL,
    finished TEXT NOT NULL,
    reused_cases INTEGER NOT NULL,
    redrawn INTEGER NOT NULL
);

CREATE TABLE stored_run_scenarios (
    run INTEGER REFERENCES stored_runs,
    position INTEGER,
    name TEXT NOT NULL,
    history INTEGER NOT NULL REFERENCES stored_series,
    points INTEGER NOT NULL REFERENCES stored_series,
    limit_spawning_ratio REAL,
    target_spawning_ratio REAL,
    PRIMARY KEY (run, position)
) WITHOUT ROWID;

CREATE TABLE stored_run_procedures (
    run INTEGER REFERENCES stored_runs,
    position INTEGER,
    name TEXT NOT NULL,
    description TEXT NOT NULL,
    explanation TEXT NOT NULL,
    vessels TEXT, effort TEXT, tac TEXT, catch_cap TEXT, closures TEXT, close_below TEXT,
    watch TEXT, uptake TEXT, uptake_sd TEXT, max_change TEXT, interval TEXT, x REAL,
    PRIMARY KEY (run, position)
) WITHOUT ROWID;

CREATE TABLE stored_run_cases (
    run INTEGER REFERENCES stored_runs,
    scenario INTEGER,
    procedure INTEGER,
    series INTEGER NOT NULL REFERENCES stored_series,
    PRIMARY KEY (run, scenario, procedure)
) WITHOUT ROWID;
