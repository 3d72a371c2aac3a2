import { Module } from '@nestjs/common';
import { CatalogueModule } from '../catalogue/catalogue.module';

@Module({ imports: [CatalogueModule.forFeature('governance')] })
export class GovernanceModule {}
