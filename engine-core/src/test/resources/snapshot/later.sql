-- Runs after version-1.sql. It is the place for what the catalog has gained since that file was made.
SELECT 1;
