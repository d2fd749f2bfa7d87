-- (T_IH - T_EH)/β² settles as β shrinks, and jumps on the way. Try it on shadowing-valley.
SELECT s.beta, s.stop_time_gap, s.stop_time_gap / (s.beta * s.beta) AS over_beta_squared,
       coalesce(s.beta BETWEEN o.fit_from AND o.fit_to, false) AS in_fit
FROM shadowing s
JOIN orders o ON o.series_id = s.series_id AND (o.h IS NULL OR o.h = s.h)
WHERE s.comparison = 'IH-EH' AND o.quantity = 'stop_time_gap' AND s.beta > 0
ORDER BY s.series_id, s.h, s.beta;
