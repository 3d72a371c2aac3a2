import type { Provider, Type } from '@nestjs/common';
import { AccessGuard } from './access/access-guard';
import { SignInCodes } from './access/sign-in-codes';
import { commandControllers } from './controllers/commands';
import { ExportController } from './controllers/export';
import { ImportsController } from './controllers/imports';
import { JobsController } from './controllers/jobs';
import { LedgerController } from './controllers/ledger';
import { LiveController } from './controllers/live';
import { MonitoringController } from './controllers/monitoring';
import { queryControllers } from './controllers/queries';
import { SessionController } from './controllers/session';
import { Broadcast } from './live/broadcast';
import { Reader } from './reading/reader';
import { Writer } from './writing/writer';

/**
 * Every controller. Open each route with `@Allow` or `@Public`, take the caller with `@Caller`,
 * and read a body with `readBody`.
 */
export const controllers = async (): Promise<Type[]> => [
  ...(await queryControllers()),
  ...commandControllers(),
  ImportsController,
  ExportController,
  JobsController,
  MonitoringController,
  LedgerController,
  LiveController,
  SessionController,
];

/** What a controller's constructor can ask for, beside the `Ledger` and the `SETTINGS`. */
export const PROVIDERS: readonly Provider[] = [AccessGuard, Broadcast, Reader, SignInCodes, Writer];
