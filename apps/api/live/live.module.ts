import { Module } from '@nestjs/common';
import { CatalogueModule } from '../catalogue/catalogue.module';
import { AccessModule } from '../access/access.module';
import { Broadcast } from './broadcast';
import { LiveController } from './live.controller';

@Module({
  imports: [CatalogueModule.forFeature('live'), AccessModule],
  controllers: [LiveController],
  providers: [Broadcast],
})
export class LiveModule {}
