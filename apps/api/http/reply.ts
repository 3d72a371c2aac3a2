import {
  type CallHandler,
  type ExecutionContext,
  Injectable,
  type NestInterceptor,
} from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { map, type Observable } from 'rxjs';

/** What a handler returns when its status or its headers depend on what it found. */
export class Reply<Body = unknown> {
  constructor(
    readonly body: Body,
    readonly headers: Readonly<Record<string, string | string[]>> = {},
    readonly status: number = 200,
  ) {}
}

@Injectable()
export class ReplyInterceptor implements NestInterceptor {
  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    return next.handle().pipe(
      map((result: unknown) => {
        if (!(result instanceof Reply)) return result;
        const response = context.switchToHttp().getResponse<FastifyReply>();
        response.status(result.status).headers(result.headers);
        return result.body;
      }),
    );
  }
}
