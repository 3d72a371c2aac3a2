const appendOnly = (operation: string): string => `
  CREATE TRIGGER events_refuse_${operation.toLowerCase()} BEFORE ${operation} ON events
  BEGIN SELECT RAISE(ABORT, 'The event log is append-only'); END;`;

/** Step n takes the database from `user_version` n − 1 to n. A released step never changes. */
export const SQLITE_STEPS: readonly string[] = [
  // 1. `line` comes last, and the headers have an index of their own, so that reading every header
  // never touches a body. The insert trigger also stops INSERT OR REPLACE, which fires no delete.
  `CREATE TABLE events (
    position INTEGER PRIMARY KEY,
    type TEXT NOT NULL,
    kind TEXT NOT NULL,
    date TEXT NOT NULL,
    family TEXT,
    recorded_at TEXT NOT NULL,
    command_end INTEGER NOT NULL,
    request_key TEXT,
    leaf BLOB NOT NULL,
    chain BLOB NOT NULL,
    line TEXT NOT NULL
  ) STRICT;
  CREATE INDEX events_headers ON events (position, type, kind, date, family);
  CREATE INDEX events_commands ON events (recorded_at, position) WHERE position = command_end;
  CREATE INDEX events_requests ON events (request_key) WHERE request_key IS NOT NULL;
  ${appendOnly('UPDATE')}
  ${appendOnly('DELETE')}
  CREATE TRIGGER events_refuse_gaps BEFORE INSERT ON events
  WHEN NEW.position <> coalesce((SELECT max(position) FROM events), 0) + 1
  BEGIN SELECT RAISE(ABORT, 'The event log is append-only'); END;
  CREATE TABLE shelf (key TEXT PRIMARY KEY, value BLOB NOT NULL) STRICT;`,
];
