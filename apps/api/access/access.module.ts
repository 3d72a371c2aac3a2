import { Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { CatalogueModule } from '../catalogue/catalogue.module';
import { AccessGuard } from './access.guard';
import { BrowserController } from './browser.controller';
import { Credentials } from './credentials';
import { SessionController } from './session.controller';
import { SignInCodes } from './sign-in-codes';

@Module({
  imports: [CatalogueModule.forFeature('access')],
  controllers: [SessionController, BrowserController],
  providers: [Credentials, SignInCodes, { provide: APP_GUARD, useClass: AccessGuard }],
  exports: [Credentials],
})
export class AccessModule {}
