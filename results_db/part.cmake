mse_embed(results_db mse_sql_files results_db/sql *.sql)
