-- name: set_up_connection
PRAGMA page_size = 16384;
PRAGMA synchronous = NORMAL;
PRAGMA trusted_schema = OFF;

-- name: forbid_writing
PRAGMA query_only = ON;

-- name: identify
SELECT application_id, user_version, (SELECT count(*) FROM sqlite_master)
FROM pragma_application_id, pragma_user_version;

-- name: begin
BEGIN IMMEDIATE;

-- name: commit
COMMIT;

-- name: roll_back
ROLLBACK;

-- name: latest_run
SELECT max(id) FROM run_list;
