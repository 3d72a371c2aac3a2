import { Module } from '@nestjs/common';
import { Reader } from './reader';

@Module({ providers: [Reader], exports: [Reader] })
export class ReadingModule {}
