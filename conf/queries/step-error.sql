-- The error of each algorithm in units of h. Try it on step-convergence.
SELECT model, scheme, h, state_gap / h AS state_gap_over_h, stop_time_gap / h AS steps_late
FROM shadowing
WHERE comparison = 'step'
ORDER BY series_id, h;
