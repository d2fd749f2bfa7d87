-- Which runs do the theorems cover, and how sharp are their bounds? For conf/studies/certify.yaml.
SELECT h, certified, count(*) AS runs,
       count_if(size(violations) > 0) AS violating,
       round(max(path_length / length_bound), 3) AS most_of_length_bound_used
FROM runs
GROUP BY h, certified
ORDER BY h, certified
