import { type DynamicModule, Module, type Type } from '@nestjs/common';
import { APP_FILTER, APP_PIPE } from '@nestjs/core';
import type { Feature } from '../ledger/catalogue/features';
import { Jobs } from '../ledger/operations/jobs/jobs';
import { Monitor } from '../ledger/operations/monitoring/monitor';
import type { Runtime } from '../ledger/operations/monitoring/runtime';
import { Ledger } from '../ledger/store/ledger';
import { AccessModule } from './access/access.module';
import { AuditModule } from './audit/audit.module';
import { FactsModule } from './facts/facts.module';
import { GovernanceModule } from './governance/governance.module';
import { FieldsPipe } from './http/fields.pipe';
import { ProblemFilter } from './http/problem';
import { IndicesModule } from './indices/indices.module';
import { LiveModule } from './live/live.module';
import { OperationsModule } from './operations/operations.module';
import { PublicationModule } from './publication/publication.module';
import { type ApiSettings, SETTINGS } from './settings';
import { WebhooksModule } from './webhooks/webhooks.module';

const FEATURES: Readonly<Record<Feature, Type>> = {
  indices: IndicesModule,
  facts: FactsModule,
  publication: PublicationModule,
  governance: GovernanceModule,
  live: LiveModule,
  webhooks: WebhooksModule,
  audit: AuditModule,
  access: AccessModule,
  operations: OperationsModule,
};

@Module({
  imports: Object.values(FEATURES),
  providers: [
    { provide: APP_PIPE, useClass: FieldsPipe },
    { provide: APP_FILTER, useClass: ProblemFilter },
  ],
})
export class AppModule {
  /** Every module can ask for the open ledger, its jobs, its monitor and the settings. */
  static forRoot(ledger: Ledger, { jobs, monitor }: Runtime, settings: ApiSettings): DynamicModule {
    const providers = [
      { provide: Ledger, useValue: ledger },
      { provide: Jobs, useValue: jobs },
      { provide: Monitor, useValue: monitor },
      { provide: SETTINGS, useValue: settings },
    ];
    return { module: AppModule, global: true, providers, exports: providers };
  }
}
