import { Module } from '@nestjs/common';
import { CatalogueModule } from '../catalogue/catalogue.module';
import { WritingModule } from '../writing/writing.module';
import { ImportsController } from './imports.controller';

@Module({
  imports: [CatalogueModule.forFeature('facts'), WritingModule],
  controllers: [ImportsController],
})
export class FactsModule {}
