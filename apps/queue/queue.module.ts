import 'reflect-metadata';
import { BullModule, type WorkerHost } from '@nestjs/bullmq';
import { type DynamicModule, Module, type Type } from '@nestjs/common';
import { createPostgresBackend, createRedisBackend, setDefaultBackendFactory } from 'bullmq';
import type { BackendFactory } from 'bullmq';
import { LANE_NAMES } from '../ledger/operations/jobs/lanes';
import { LaneQueues, PULSE } from './lane-queues';
import { WORK, type Work } from './lane.processor';
import { PostgresSessions } from './postgres-sessions';
import type { Connection } from './queue-server';

// `@nestjs/bullmq` passes no backend, so the default one tells them apart by the connection.
// PostgreSQL's has no prefixes, and there the ledger's name goes in the queue's.
setDefaultBackendFactory(((name, options, more) =>
  options.connection instanceof PostgresSessions
    ? createPostgresBackend(`${(options as Connection).prefix}-${name}`, options as never, more)
    : createRedisBackend(name, options, more)) as BackendFactory);

@Module({ providers: [LaneQueues] })
export class QueueModule {
  /** With no processors, a process only adds jobs. */
  static register(
    connection: Connection,
    processors: Type<WorkerHost>[],
    work: Work,
  ): DynamicModule {
    const queues = [...LANE_NAMES, PULSE].map((name) => ({ name }));
    return {
      module: QueueModule,
      imports: [BullModule.forRoot(connection), BullModule.registerQueue(...queues)],
      providers: [...processors, { provide: WORK, useValue: work }],
    };
  }
}
