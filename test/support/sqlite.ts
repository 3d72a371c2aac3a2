import { DatabaseSync } from '@photostructure/sqlite';

/** A database as anyone who can write to its file may open it, with none of the product's care. */
export const openSqlite = (path: string) => new DatabaseSync(path, { defensive: false });

export type Sqlite = ReturnType<typeof openSqlite>;

export function editSqlite(path: string, statements: string) {
  const database = openSqlite(path);
  try {
    database.exec(statements);
  } finally {
    database.close();
  }
}
