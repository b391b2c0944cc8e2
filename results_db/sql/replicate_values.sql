-- name: measure_by_replicate
SELECT replicate, value FROM measures
WHERE run = ? AND scenario = ? AND procedure = ? AND stock = ? AND measure = ?;
