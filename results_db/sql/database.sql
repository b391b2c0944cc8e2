-- name: set_up_connection
PRAGMA page_size = 16384;
PRAGMA synchronous = NORMAL;
PRAGMA trusted_schema = OFF;
-- Readers are shut out from a transaction's first write to the file. Holding back this many pages
-- (16 MB) leaves them time to get in.
PRAGMA cache_spill = 1000;

-- name: forbid_writing
PRAGMA query_only = ON;

-- name: format
PRAGMA user_version;

-- name: begin
BEGIN IMMEDIATE;

-- name: commit
COMMIT;

-- name: roll_back
ROLLBACK;

-- name: latest_run
SELECT max(id) FROM run_list;
