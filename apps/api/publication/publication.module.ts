import { Module } from '@nestjs/common';
import { CatalogueModule } from '../catalogue/catalogue.module';
import { ReadingModule } from '../reading/reading.module';
import { WritingModule } from '../writing/writing.module';
import { RebuildController } from './rebuild.controller';

@Module({
  imports: [CatalogueModule.forFeature('publication'), ReadingModule, WritingModule],
  controllers: [RebuildController],
})
export class PublicationModule {}
