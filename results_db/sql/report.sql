-- name: report_explanations
SELECT explanation FROM procedures WHERE run = ? ORDER BY position;

-- name: report_scenarios
SELECT limit_spawning_ratio, redrawn,
    (SELECT total(undefined_amounts) FROM cases c WHERE (c.run, c.scenario) = (s.run, s.scenario))
FROM scenarios s WHERE run = ? ORDER BY position;

-- name: report_instructions
SELECT instructions FROM runs WHERE run = ?;

-- name: report_inputs
SELECT file, content FROM inputs WHERE run = ? ORDER BY file;
