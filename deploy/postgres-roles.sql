-- Run once by an administrator, in the ledger's database, before `index-ledger init`.
-- Neither login is a superuser. Give each a password with \password.

-- Owns the tables. Only `init` uses it, at the start and after each upgrade.
CREATE ROLE index_ledger_owner LOGIN;
CREATE SCHEMA index_ledger AUTHORIZATION index_ledger_owner;
CREATE SCHEMA bullmq AUTHORIZATION index_ledger_owner;

-- `init` grants this role what a server, a worker or the command line needs.
CREATE ROLE index_ledger_node NOLOGIN;

-- Owns nothing, so it can be replaced by another member of the role.
CREATE ROLE index_ledger_a LOGIN IN ROLE index_ledger_node;
