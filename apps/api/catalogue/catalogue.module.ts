import { type DynamicModule, Module } from '@nestjs/common';
import { FEATURE_COMMANDS } from '../../ledger/catalogue/commands';
import type { Feature } from '../../ledger/catalogue/features';
import { FEATURE_QUERIES } from '../../ledger/catalogue/queries';
import { queryController } from '../reading/query.controller';
import { ReadingModule } from '../reading/reading.module';
import { commandController } from '../writing/command.controller';
import { WritingModule } from '../writing/writing.module';

@Module({ imports: [ReadingModule, WritingModule] })
export class CatalogueModule {
  /** A route for each query and each command that the catalogues list under a feature. */
  static async forFeature(feature: Feature): Promise<DynamicModule> {
    const queries = Object.entries(FEATURE_QUERIES[feature] ?? {}).map(async ([name, load]) =>
      queryController(name, await load()),
    );
    const commands = (FEATURE_COMMANDS[feature] ?? []).map(commandController);
    return { module: CatalogueModule, controllers: [...(await Promise.all(queries)), ...commands] };
  }
}
