import 'reflect-metadata';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import type { OpenAPIObject } from '@nestjs/swagger';
import { AppModule } from './app.module';
import { describe } from './http/openapi';

/** What a server gives at `/openapi.json`. No provider is made, so it needs no ledger. */
export async function describeApi(): Promise<OpenAPIObject> {
  const unused = {} as never;
  const module = AppModule.forRoot(unused, unused, unused);
  const options = { preview: true, logger: false, abortOnError: false } as const;
  return describe(await NestFactory.create(module, new FastifyAdapter(), options));
}
