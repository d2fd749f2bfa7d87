-- By what factor can the step exceed the proven bound? For conf/studies/stability.yaml.
SELECT criterion, gamma,
       round(min(h_stable / h_lyap), 3) AS least_headroom,
       round(max(h_stable / h_lyap), 3) AS most_headroom,
       count_if(reentrant) AS reentrant
FROM stability_boundaries
WHERE outcome = 'found'
GROUP BY criterion, gamma
ORDER BY criterion, gamma
