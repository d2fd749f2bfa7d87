-- For each model and friction level, the damping that stops soonest.
SELECT model, r, gamma, beta, stop_time
FROM (
  SELECT *, row_number() OVER (PARTITION BY model, r ORDER BY stop_time, gamma, beta) AS place
  FROM runs
  WHERE status = 'stopped'
)
WHERE place = 1
ORDER BY r, model;
