import { Module } from '@nestjs/common';
import { BatchController } from './batch.controller';
import { Writer } from './writer';

@Module({ controllers: [BatchController], providers: [Writer], exports: [Writer] })
export class WritingModule {}
