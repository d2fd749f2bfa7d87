-- How runs end below h_lyap, between h_lyap and h_quad, and beyond both.
SELECT
  CASE WHEN h <= h_lyap THEN '1: proven' WHEN h < h_quad THEN '2: between' ELSE '3: beyond' END AS step_size,
  status,
  count(*) AS runs
FROM runs
WHERE h IS NOT NULL AND h_lyap IS NOT NULL
GROUP BY ALL
ORDER BY ALL;
