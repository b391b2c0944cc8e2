-- name: save_request
INSERT OR REPLACE INTO workshop_requests
VALUES (NULL, ?, ?, ?, strftime('%Y-%m-%dT%H:%M:%SZ', 'now'), ?, ?, ?, ?);

-- name: saved_requests
SELECT name, procedure_table, price_change, cost_change, recruitment_change
FROM workshop_requests WHERE fishery = ? AND kind = ? ORDER BY id;

-- name: hide_name
INSERT OR IGNORE INTO workshop_hidden VALUES (?, ?, ?);

-- name: show_name
DELETE FROM workshop_hidden WHERE fishery = ? AND kind = ? AND name = ?;

-- name: hidden_names
SELECT name FROM workshop_hidden WHERE fishery = ? AND kind = ?;
