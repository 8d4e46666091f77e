-- Reports in the style of TPC-DS, on its data. Each must give at least one row.

-- A star join with a report of the best brands
SELECT d_year, i_brand, sum(ss_ext_sales_price) AS revenue
FROM store_sales JOIN date_dim ON d_date_sk = ss_sold_date_sk JOIN item ON i_item_sk = ss_item_sk
WHERE d_moy = 11 AND i_manager_id < 20 GROUP BY ALL ORDER BY d_year, revenue DESC, i_brand LIMIT 100;

-- Margins rolled up, and ranked within each level
SELECT i_category, i_class, grouping(i_category, i_class) AS level, sum(ss_net_profit) / sum(ss_ext_sales_price) AS margin,
  rank() OVER (PARTITION BY grouping(i_category, i_class), CASE WHEN grouping(i_class) = 0 THEN i_category END ORDER BY sum(ss_net_profit)) AS place
FROM store_sales, item, date_dim WHERE ss_item_sk = i_item_sk AND ss_sold_date_sk = d_date_sk AND d_year = 2000
GROUP BY ROLLUP (i_category, i_class);

-- Customers who return far more than their store's average
WITH returned AS (
  SELECT sr_customer_sk AS customer, sr_store_sk AS store, sum(sr_return_amt) AS total
  FROM store_returns JOIN date_dim ON d_date_sk = sr_returned_date_sk WHERE d_year = 2001 GROUP BY ALL)
SELECT c_customer_id, total FROM returned r JOIN customer ON c_customer_sk = customer
WHERE total > (SELECT 2 * avg(total) FROM returned other WHERE other.store = r.store);

-- Three channels as one, with a cube
WITH sales AS (
  SELECT 'store' AS channel, ss_sold_date_sk AS day, ss_item_sk AS item, ss_net_paid AS paid FROM store_sales
  UNION ALL SELECT 'catalog', cs_sold_date_sk, cs_item_sk, cs_net_paid FROM catalog_sales
  UNION ALL SELECT 'web', ws_sold_date_sk, ws_item_sk, ws_net_paid FROM web_sales)
SELECT channel, d_qoy, i_category, count(*) AS lines, sum(paid) AS paid
FROM sales JOIN date_dim ON d_date_sk = day JOIN item ON i_item_sk = item WHERE d_year = 1999 GROUP BY CUBE (channel, d_qoy, i_category);

-- Buyers in stores and by catalog, and never on the web
SELECT c_birth_country, count(*) AS buyers FROM customer JOIN (
  SELECT ss_customer_sk AS id, d_year FROM store_sales JOIN date_dim ON d_date_sk = ss_sold_date_sk
  INTERSECT SELECT cs_bill_customer_sk, d_year FROM catalog_sales JOIN date_dim ON d_date_sk = cs_sold_date_sk
  EXCEPT SELECT ws_bill_customer_sk, d_year FROM web_sales JOIN date_dim ON d_date_sk = ws_sold_date_sk
) ON id = c_customer_sk WHERE d_year = 2002 GROUP BY ALL;

-- Growth from year to year, by reading one WITH table twice
WITH yearly AS (
  SELECT ss_customer_sk AS id, d_year, sum(ss_ext_list_price - ss_ext_discount_amt) AS spent
  FROM store_sales JOIN date_dim ON d_date_sk = ss_sold_date_sk GROUP BY ALL)
SELECT c_last_name, c_first_name, later.spent / earlier.spent AS growth
FROM yearly earlier JOIN yearly later ON later.id = earlier.id AND later.d_year = earlier.d_year + 1 JOIN customer ON c_customer_sk = later.id
WHERE earlier.d_year = 2000 AND earlier.spent > 0 AND later.spent > 2 * earlier.spent;

-- Months that stray from their year's average, beside their neighbours
SELECT i_category, d_year, d_moy, sum(cs_sales_price) AS sold, avg(sold) OVER (PARTITION BY i_category, d_year) AS usual,
  lag(sold) OVER months AS before, lead(sold) OVER months AS after
FROM catalog_sales JOIN item ON i_item_sk = cs_item_sk JOIN date_dim ON d_date_sk = cs_sold_date_sk GROUP BY i_category, d_year, d_moy
WINDOW months AS (PARTITION BY i_category ORDER BY d_year, d_moy) QUALIFY abs(sold - usual) > usual / 2;

-- How long returns take
SELECT s_store_name, count(*) FILTER (sr_returned_date_sk - ss_sold_date_sk <= 30) AS prompt,
  count(*) FILTER (sr_returned_date_sk - ss_sold_date_sk > 90) AS late, median(sr_returned_date_sk - ss_sold_date_sk) AS usual,
  stddev_samp(sr_return_quantity) AS spread
FROM store_sales JOIN store_returns ON sr_ticket_number = ss_ticket_number AND sr_item_sk = ss_item_sk JOIN store ON s_store_sk = ss_store_sk GROUP BY ALL;

-- Orders shipped in several ways, of which nothing came back
SELECT count(DISTINCT ws_order_number) AS orders, sum(ws_ext_ship_cost) AS shipping FROM web_sales w
WHERE EXISTS (FROM web_sales other WHERE other.ws_order_number = w.ws_order_number AND other.ws_ship_mode_sk <> w.ws_ship_mode_sk)
  AND NOT EXISTS (FROM web_returns WHERE wr_order_number = w.ws_order_number);

-- Alternatives that each span three tables
SELECT avg(ss_quantity) AS quantity, sum(ss_ext_wholesale_cost) AS cost FROM store_sales, household_demographics, customer_address
WHERE (ss_hdemo_sk = hd_demo_sk AND ss_addr_sk = ca_address_sk AND hd_dep_count = 3 AND ca_state IN ('TX', 'OH') AND ss_net_profit BETWEEN 0 AND 2000)
  OR (ss_hdemo_sk = hd_demo_sk AND ss_addr_sk = ca_address_sk AND hd_vehicle_count > 2 AND ca_zip LIKE '3%' AND ss_sales_price < 50);

-- Running totals of two channels, with a full join
WITH web AS (SELECT ws_sold_date_sk AS day, sum(sum(ws_sales_price)) OVER (ORDER BY ws_sold_date_sk) AS so_far FROM web_sales WHERE day IS NOT NULL GROUP BY day),
  shop AS (SELECT ss_sold_date_sk AS day, sum(sum(ss_sales_price)) OVER (ORDER BY ss_sold_date_sk) AS so_far FROM store_sales WHERE day IS NOT NULL GROUP BY day)
SELECT d_date, max(web.so_far) OVER days AS web, max(shop.so_far) OVER days AS shop
FROM web FULL JOIN shop USING (day) JOIN date_dim ON d_date_sk = day WINDOW days AS (ORDER BY d_date) ORDER BY d_date LIMIT 200;

-- A choice among scalar subqueries
SELECT band, CASE WHEN (SELECT count(*) FROM store_sales WHERE ss_quantity // 20 = band) > 22000
  THEN (SELECT avg(ss_coupon_amt) FROM store_sales WHERE ss_quantity // 20 = band)
  ELSE (SELECT avg(ss_net_paid) FROM store_sales WHERE ss_quantity // 20 = band) END AS amount
FROM range(6) AS bands(band);

-- Promoted sales by weekday
PIVOT (SELECT p_channel_email, p_channel_dmail, d_day_name, ss_sales_price FROM store_sales
  JOIN promotion ON p_promo_sk = ss_promo_sk JOIN date_dim ON d_date_sk = ss_sold_date_sk) ON d_day_name USING sum(ss_sales_price);

-- Each sale at the price that its item had on that day
SELECT sold.i_category, count(*) AS lines, sum(version.i_current_price) AS listed
FROM (FROM catalog_sales JOIN item ON i_item_sk = cs_item_sk JOIN date_dim ON d_date_sk = cs_sold_date_sk) sold
ASOF JOIN item version ON version.i_item_id = sold.i_item_id AND sold.d_date >= version.i_rec_start_date GROUP BY ALL;

-- The customers who are linked to one through gifts
WITH RECURSIVE circle(id) AS (
  SELECT min(cs_bill_customer_sk) FROM catalog_sales WHERE cs_bill_customer_sk <> cs_ship_customer_sk
  UNION SELECT cs_ship_customer_sk FROM circle JOIN catalog_sales ON cs_bill_customer_sk = id)
SELECT ca_state, count(*) AS people FROM circle JOIN customer ON c_customer_sk = id JOIN customer_address ON ca_address_sk = c_current_addr_sk GROUP BY ALL;

-- Categories that are bought together
WITH baskets AS (SELECT list(DISTINCT i_category ORDER BY i_category) FILTER (i_category IS NOT NULL) AS kinds
  FROM web_sales JOIN item ON i_item_sk = ws_item_sk GROUP BY ws_order_number)
SELECT one, other, count(*) AS orders FROM baskets, unnest(kinds) a(one), unnest(kinds) b(other) WHERE one < other GROUP BY ALL;
