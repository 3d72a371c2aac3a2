import 'reflect-metadata';
import type { AddressInfo } from 'node:net';
import multipart from '@fastify/multipart';
import { NestFactory } from '@nestjs/core';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Actor } from '../../domain/event';
import type { Ledger } from '../ledger/store/ledger';
import { cannotListen, type Runtime, openRuntime } from '../ledger/operations/monitoring/runtime';
import { SignInCodes } from './access/sign-in-codes';
import { AppModule } from './app.module';
import { serveConsole } from './http/console';
import { addSafeHeaders } from './http/headers';
import { serveDescription } from './http/openapi';
import { problemFor, sendProblem } from './http/problem';
import { ReplyAdapter } from './http/reply';
import { observeRequests } from './http/request-log';
import { HTTP_LIMITS } from './limits';
import type { ApiSettings } from './settings';

export { CODE_MINUTES } from './access/sign-in-codes';
export { type ApiSettings, settingsFrom } from './settings';

const LOOPBACK = '127.0.0.1';
/** How long requests under way get to finish when the server stops. */
const GRACE_MS = 20_000;
const IDLE_SWEEP_MS = 50;

export interface RunningApi {
  readonly url: string;
  /** A link that signs one browser in to the console, once. */
  signInLink(actor: Actor): string;
  /** Stops listening, and waits for the requests and jobs under way. The ledger stays open. */
  close(): Promise<void>;
}

/** Serves a ledger over HTTP. */
export async function startApi(ledger: Ledger, settings: ApiSettings): Promise<RunningApi> {
  const runtime = await openRuntime(ledger, settings);
  const app = await createApp(ledger, runtime, settings);
  const { port, host = LOOPBACK } = settings;
  try {
    await app.listen(port, host);
  } catch (error) {
    await app.close();
    await runtime.close();
    throw cannotListen(error, port, host);
  }
  // With a queue, the jobs are for its workers.
  if (!settings.queue) runtime.jobs.work();
  const server = app.getHttpServer();
  const url = urlOf(server.address() as AddressInfo);
  runtime.logger.info({ url }, 'The server has started.');
  return {
    url,
    signInLink: (actor) => `${url}/#/sign-in?code=${app.get(SignInCodes).issue(actor)}`,
    async close() {
      runtime.logger.info({}, 'The server is finishing its requests and jobs.');
      const sweep = setInterval(() => server.closeIdleConnections(), IDLE_SWEEP_MS);
      const deadline = setTimeout(() => server.closeAllConnections(), GRACE_MS);
      await app.close().finally(() => [sweep, deadline].forEach(clearTimeout));
      await runtime.close();
      runtime.logger.info({}, 'The server has stopped.');
    },
  };
}

async function createApp(
  ledger: Ledger,
  runtime: Runtime,
  settings: ApiSettings,
): Promise<NestFastifyApplication> {
  const adapter = new ReplyAdapter({
    // Fastify's own account of each request would quote its address.
    loggerInstance: runtime.logger.child({}, { level: 'error' }),
    requestTimeout: HTTP_LIMITS.requestMs,
    routerOptions: { maxParamLength: 1000 },
    frameworkErrors: (error: Error, request: FastifyRequest, reply: FastifyReply) =>
      sendProblem(reply, problemFor(error, request)),
  });
  const server = adapter.getInstance();
  addSafeHeaders(server);
  serveConsole(server, settings.consoleFolder);
  observeRequests(server, runtime);
  // No body is read here. A route's interceptor reads it, once the guard has agreed.
  server.removeAllContentTypeParsers();
  server.addContentTypeParser('*', (_request, _stream, done) => done(null));
  await server.register(multipart);

  const app = await NestFactory.create<NestFastifyApplication>(
    AppModule.forRoot(ledger, runtime, settings),
    adapter,
    { bodyParser: false, logger: false, abortOnError: false },
  );
  serveDescription(app);
  return app;
}

function urlOf({ address, port }: AddressInfo): string {
  const host = ['0.0.0.0', '::'].includes(address) ? LOOPBACK : address;
  return `http://${host.includes(':') ? `[${host}]` : host}:${port}`;
}
