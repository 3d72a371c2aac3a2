import { Module } from '@nestjs/common';
import { CatalogueModule } from '../catalogue/catalogue.module';
import { JobsController } from './jobs.controller';
import { MonitoringController } from './monitoring.controller';

@Module({
  imports: [CatalogueModule.forFeature('operations')],
  controllers: [JobsController, MonitoringController],
})
export class OperationsModule {}
