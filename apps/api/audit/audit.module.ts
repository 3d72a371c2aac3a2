import { Module } from '@nestjs/common';
import { CatalogueModule } from '../catalogue/catalogue.module';
import { ExportController } from './export.controller';
import { HeadController } from './head.controller';

@Module({
  imports: [CatalogueModule.forFeature('audit')],
  controllers: [ExportController, HeadController],
})
export class AuditModule {}
