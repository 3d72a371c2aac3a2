-- For psql, after postgres-roles.sql: takes the two logins' passwords from the environment.
\getenv owner OWNER_PASSWORD
\getenv node NODE_PASSWORD
ALTER ROLE index_ledger_owner PASSWORD :'owner';
ALTER ROLE index_ledger_a PASSWORD :'node';
