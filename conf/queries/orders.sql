-- Each fitted order beside the proven one, or why there is no fit. Try it on shadowing-valley.
SELECT comparison, model, scheme, quantity, variable,
       round(fitted_order, 4) AS fitted_order, round(order_error, 4) AS order_error, proven_order,
       fitted_constant, points, reason
FROM orders
ORDER BY comparison, model, scheme, series_id, h, quantity;
