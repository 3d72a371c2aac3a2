/** Step n takes the schema from version n − 1 to n. A released step never changes. */
export const POSTGRES_STEPS: readonly string[] = [
  // 1. An event can be inserted only once the one before it is visible. Positions therefore become
  // visible in order, and a reader cannot pass over a slow commit as it could with a sequence.
  // ENABLE ALWAYS keeps the triggers on in a session that calls itself a replica.
  `CREATE TABLE index_ledger.migrations (
    version integer PRIMARY KEY,
    applied_at timestamptz NOT NULL DEFAULT now()
  );
  CREATE TABLE index_ledger.events (
    position bigint PRIMARY KEY CHECK (position > 0),
    append_id uuid NOT NULL,
    chain bytea NOT NULL,
    line text NOT NULL
  );
  CREATE FUNCTION index_ledger.refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN
    RAISE EXCEPTION 'The event log is append-only';
  END $$;
  CREATE FUNCTION index_ledger.refuse_gaps() RETURNS trigger LANGUAGE plpgsql AS $$
  DECLARE
    low bigint; high bigint; total bigint;
  BEGIN
    SELECT min(position), max(position), count(*) INTO low, high, total FROM added;
    IF total <> high - low + 1
       OR (low > 1 AND NOT EXISTS (SELECT FROM index_ledger.events WHERE position = low - 1)) THEN
      RAISE EXCEPTION 'The event log is append-only';
    END IF;
    RETURN NULL;
  END $$;
  CREATE TRIGGER refuse_change BEFORE UPDATE OR DELETE OR TRUNCATE ON index_ledger.events
    FOR EACH STATEMENT EXECUTE FUNCTION index_ledger.refuse_change();
  CREATE TRIGGER refuse_gaps AFTER INSERT ON index_ledger.events REFERENCING NEW TABLE AS added
    FOR EACH STATEMENT EXECUTE FUNCTION index_ledger.refuse_gaps();
  ALTER TABLE index_ledger.events ENABLE ALWAYS TRIGGER refuse_change,
    ENABLE ALWAYS TRIGGER refuse_gaps;
  CREATE TABLE index_ledger.shelf (key text COLLATE "C" PRIMARY KEY, value bytea NOT NULL);`,
];

/** Where an administrator has made this role, its members can run a node while owning nothing. */
export const NODE_ROLE = 'index_ledger_node';

export const POSTGRES_GRANTS = `
  GRANT USAGE ON SCHEMA index_ledger TO ${NODE_ROLE};
  GRANT SELECT ON index_ledger.migrations TO ${NODE_ROLE};
  GRANT SELECT, INSERT ON index_ledger.events TO ${NODE_ROLE};
  GRANT SELECT, INSERT, UPDATE, DELETE ON index_ledger.shelf TO ${NODE_ROLE}`;

/** BullMQ has its own steps for its schema. */
export const QUEUE_GRANTS = `
  GRANT USAGE ON SCHEMA bullmq TO ${NODE_ROLE};
  GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA bullmq TO ${NODE_ROLE};
  GRANT USAGE ON ALL SEQUENCES IN SCHEMA bullmq TO ${NODE_ROLE}`;
