import { Module } from '@nestjs/common';
import { CatalogueModule } from '../catalogue/catalogue.module';
import { WritingModule } from '../writing/writing.module';
import { ImportsController } from './imports.controller';
import { ReconciliationController } from './reconciliation.controller';

@Module({
  imports: [CatalogueModule.forFeature('facts'), WritingModule],
  controllers: [ImportsController, ReconciliationController],
})
export class FactsModule {}
