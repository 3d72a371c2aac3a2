import type { MarketDate } from '../../../../domain/calendar/market-date';
import { hash } from 'node:crypto';
import type { Moment } from '../../../../domain/calendar/moment';
import type { EventHeader, EventKind, EventName, Position } from '../../../../domain/event';
import { Refusal } from '../../../../domain/refusal';
import { databaseDamaged, ledgerDamaged, eventDamaged } from './damage';
import {
  AppendConflict,
  type LocalLog,
  type LogStore,
  type SealedEvent,
  type BlobStore,
} from './log-store';
import { pollHead } from './poll-head';
import { CHAIN_START } from './seal';
import { asBuffer, Database, type Parameter } from './sqlite-database';
import { SqliteBlobs } from './sqlite-blobs';

const PAGE_EVENTS = 64;
const EVENTS_TO_A_STATEMENT = 32;
const PAGE_HASHES = 4096;
const HASH_BYTES = 32;
const BLOCK_EVENTS = 64;
const BLOCKS_KEPT = 32;
const SHORT_LINE_BYTES = 2048;
/** One text crosses from SQLite much faster than a text and a blob. */
const LEAF_AND_LINE = 'lower(hex(leaf)) || line';
const LEAF_DIGITS = 64;

type HeaderRow = [Position, EventName, EventKind, MarketDate, string | null];
type SealedRow = [...HeaderRow, Moment, Position, string | null, Uint8Array, Uint8Array, string];

/** The embedded log. It also serves as the local copy of a log that is kept on a server. */
export class SqliteLog implements LogStore, LocalLog {
  readonly blobs: BlobStore;
  private readonly database: Database;
  private readonly blocks = new Map<Position, string[]>();

  constructor(path: string) {
    this.database = new Database(path);
    this.blobs = new SqliteBlobs(this.database);
  }

  async head(): Promise<Position> {
    return this.localHead();
  }

  async append(expected: Position, events: Iterable<SealedEvent>): Promise<void> {
    await this.database.inTransaction(() => {
      if (this.localHead() !== expected) throw new AppendConflict();
      // A statement costs more than a short row does.
      const waiting: SealedEvent[] = [];
      for (const event of events) {
        if (waiting.push(event) === EVENTS_TO_A_STATEMENT || event.line.length > SHORT_LINE_BYTES)
          this.insert(waiting.splice(0));
      }
      if (waiting.length > 0) this.insert(waiting);
    });
  }

  /** Puts events in the place of their damaged rows. The guards are lifted only inside its transaction. */
  async mend(events: readonly SealedEvent[]): Promise<void> {
    const { database } = this;
    await database.inTransaction(() => {
      const guards = database.rows<[string, string]>(
        "SELECT name, sql FROM sqlite_schema WHERE type = 'trigger' AND tbl_name = 'events'",
      );
      for (const [name] of guards) database.run(`DROP TRIGGER "${name}"`);
      // A row that changed on the disk no longer matches its entries in the indexes.
      database.run('REINDEX events');
      for (const event of events) {
        database.run('DELETE FROM events WHERE position = ?', event.position);
        this.insert([event]);
      }
      for (const [, sql] of guards) database.run(sql);
    });
    this.blocks.clear();
  }

  async *read(after: Position): AsyncIterable<string> {
    for (const event of this.sealed(after, this.localHead())) yield event.line;
  }

  follow(after: Position, signal: AbortSignal): AsyncIterable<Position> {
    return pollHead(this, after, signal);
  }

  async close(): Promise<void> {
    this.database.close();
  }

  localHead(): Position {
    return this.database.value<Position>('SELECT max(position) FROM events') ?? 0;
  }

  headers(after: Position): EventHeader[] {
    // One JSON text crosses from SQLite several times faster than a row for each event.
    const text = this.database.value<string>(
      `SELECT json_group_array(json_array(position, type, kind, date, family))
       FROM events INDEXED BY events_headers WHERE position > ?`,
      after,
    )!;
    return (JSON.parse(text) as HeaderRow[]).map((row, at) => {
      if (row[0] !== after + at + 1) throw missingEvent(after + at + 1);
      return {
        position: row[0],
        type: row[1],
        kind: row[2],
        date: row[3],
        family: row[4] ?? undefined,
      };
    });
  }

  /** Refuses a line that does not give the hash beside it. */
  line(position: Position): string {
    const sql = `SELECT ${LEAF_AND_LINE} FROM events WHERE position = ?`;
    const text =
      this.shortLinesAround(position)[(position - 1) % BLOCK_EVENTS] ||
      this.database.value<string>(sql, position);
    if (text === undefined) throw missingEvent(position);
    const line = text.slice(LEAF_DIGITS);
    if (text.slice(0, LEAF_DIGITS) === hash('sha256', `\0${line}`)) return line;
    // Another process may repair it.
    this.blocks.clear();
    throw eventDamaged(position);
  }

  *sealed(after: Position, through: Position): Iterable<SealedEvent> {
    const sql = 'SELECT * FROM events WHERE position > ? AND position <= ? ORDER BY position';
    for (let from = after; from < through; from += PAGE_EVENTS) {
      const to = Math.min(from + PAGE_EVENTS, through);
      for (const row of this.database.rows<SealedRow>(sql, from, to)) yield sealedFrom(row);
    }
  }

  *hashes(column: 'leaf' | 'chain', after: Position, through: Position): Iterable<Buffer> {
    const sql = `SELECT unhex(group_concat(hex(${column}), '' ORDER BY position)) FROM events
                 WHERE position > ? AND position <= ? AND length(${column}) = ${HASH_BYTES}`;
    for (let from = after; from < through; from += PAGE_HASHES) {
      const to = Math.min(from + PAGE_HASHES, through);
      const page = asBuffer(this.database.value<Uint8Array>(sql, from, to) ?? new Uint8Array());
      if (page.length === (to - from) * HASH_BYTES)
        for (let at = 0; at < page.length; at += HASH_BYTES)
          yield page.subarray(at, at + HASH_BYTES);
      // Asking for each one finds the first that is missing, and names it.
      else for (let at = from + 1; at <= to; at++) yield this.hashAt(column, at);
    }
  }

  checkIndexes(): void {
    const stray = this.database.value<Position>(
      'SELECT min(position) FROM events WHERE position < 1',
    );
    const fault =
      stray === undefined ? this.database.value('PRAGMA integrity_check(1)') : `row ${stray}`;
    if (fault === 'ok') return;
    throw databaseDamaged(fault);
  }

  chain(position: Position): Buffer {
    return position === 0 ? CHAIN_START : this.hashAt('chain', position);
  }

  lastCommandEnd(position: Position): Position {
    const sql = `SELECT position FROM events INDEXED BY events_commands
                 WHERE position = command_end AND position <= ?
                 ORDER BY recorded_at DESC, position DESC LIMIT 1`;
    return this.database.value<Position>(sql, position) ?? 0;
  }

  positionAt(moment: Moment): Position {
    const sql = `SELECT position FROM events WHERE position = command_end AND recorded_at <= ?
                 ORDER BY recorded_at DESC, position DESC LIMIT 1`;
    return this.database.value<Position>(sql, moment) ?? 0;
  }

  findRequest(key: string): Position | undefined {
    return this.database.value<Position>('SELECT position FROM events WHERE request_key = ?', key);
  }

  private hashAt(column: 'leaf' | 'chain', position: Position): Buffer {
    const sql = `SELECT ${column} FROM events WHERE position = ?`;
    const found = this.database.value<Uint8Array>(sql, position);
    if (found === undefined) throw missingEvent(position);
    return asBuffer(found);
  }

  private insert(events: readonly SealedEvent[]): void {
    const rows = events.map(() => '(?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)').join(', ');
    const cells: Parameter[] = [];
    for (const event of events) {
      const { position, type, kind, date, family, recordedAt, commandEnd, requestKey } = event;
      cells.push(position, type, kind, date, family, recordedAt, commandEnd, requestKey);
      cells.push(event.leaf, event.chain, event.line);
    }
    this.database.run(`INSERT INTO events VALUES ${rows}`, ...cells);
  }

  /** Neighbours are mostly wanted together, and one query costs as much as dozens of short lines. */
  private shortLinesAround(position: Position): readonly string[] {
    const first = position - ((position - 1) % BLOCK_EVENTS);
    let block = this.blocks.get(first);
    if (!block) {
      const sql = `SELECT iif(octet_length(line) <= ${SHORT_LINE_BYTES}, ${LEAF_AND_LINE}, '') FROM events
                   WHERE position >= ? AND position < ? ORDER BY position`;
      block = this.database.column<string>(sql, first, first + BLOCK_EVENTS);
      // The lines are found by their places, so a block with a gap is of no use.
      if (block.length < BLOCK_EVENTS && this.localHead() !== first + block.length - 1) block = [];
      if (this.blocks.size >= BLOCKS_KEPT) this.blocks.delete(this.blocks.keys().next().value!);
      this.blocks.set(first, block);
    }
    return block;
  }
}

function sealedFrom(row: SealedRow): SealedEvent {
  const [position, type, kind, date, family, recordedAt, commandEnd, key, leaf, chain, line] = row;
  return {
    position,
    type,
    kind,
    date,
    family: family ?? undefined,
    recordedAt,
    commandEnd,
    requestKey: key ?? undefined,
    leaf: asBuffer(leaf),
    chain: asBuffer(chain),
    line,
  };
}

function missingEvent(position: Position): Refusal {
  return ledgerDamaged(`Event ${position} is missing from the log.`);
}
