import { FastifyAdapter } from '@nestjs/platform-fastify';
import type { FastifyReply } from 'fastify';

/** What a handler returns when its status or its headers depend on what it found. */
export class Reply<Body = unknown> {
  constructor(
    readonly body: Body,
    readonly headers: Readonly<Record<string, string | string[]>> = {},
    readonly status: number = 200,
  ) {}
}

/** Sends a `Reply`. A global interceptor could, but would cost more than a kept answer does. */
export class ReplyAdapter extends FastifyAdapter {
  override reply(response: FastifyReply, result: unknown, status?: number): FastifyReply {
    return result instanceof Reply
      ? super.reply(response.headers(result.headers), result.body, result.status)
      : super.reply(response, result, status);
  }
}
