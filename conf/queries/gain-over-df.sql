-- How much sooner Hessian damping stops than DF does with the same settings, where both stop.
-- If the study varies parameters of the objective, add their param_ columns to USING.
SELECT damped.model, beta, count(*) AS pairs, median(plain.stop_time - damped.stop_time) AS median_gain
FROM runs AS damped
JOIN runs AS plain USING (scheme, gamma, beta, r, x0, v0)
WHERE damped.model <> 'DF' AND plain.model = 'DF' AND damped.h <=> plain.h
  AND damped.status = 'stopped' AND plain.status = 'stopped'
GROUP BY ALL
ORDER BY ALL;
