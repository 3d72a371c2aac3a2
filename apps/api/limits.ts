import { LIMITS } from '../ledger/intake/limits';

const MIB = 1024 * 1024;

export const HTTP_LIMITS = {
  jsonBytes: LIMITS.documentBytes,
  /** YAML is far slower to parse than JSON. */
  yamlBytes: MIB,
  depth: LIMITS.documentDepth,
  /** All the files of one request together. */
  uploadBytes: LIMITS.fileBytes,
  /** A larger upload becomes a job, unless its sender prefers to wait. */
  awaitedUploadBytes: 32 * MIB,
  uploadFiles: 10_000,
  idempotencyKeyCharacters: 255,
  pageRows: 10_000,
  eventPageRows: 1000,
  maxPageRows: 100_000,
  requestsPerSecond: 10_000,
  failedSignInsPerSecond: 100,
  /** A caller may use this many seconds' allowance at once. */
  burstSeconds: 10,
  /** The time allowed for a whole request to arrive. */
  requestMs: 30 * 60_000,
  /** How long a connection may be silent while its request is still arriving. */
  stalledMs: 60_000,
  streamsPerCaller: 100,
  cachedBytes: 64 * MIB,
} as const;
