import { isUtf8 } from 'node:buffer';
import type { Readable } from 'node:stream';
import { type NestInterceptor, UseInterceptors } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { Refusal } from '../../../domain/refusal';
import { exactJson } from '../../ledger/intake/documents/exact-json';
import { parseDocument } from '../../ledger/intake/documents/parse-document';
import { count } from '../../../domain/wording';
import { HTTP_LIMITS } from '../limits';

/** Counts a request's bytes against a limit, however many streams they come in. */
export class BodyLimit {
  private used = 0;

  constructor(
    private readonly request: FastifyRequest,
    private readonly bytes: number,
  ) {
    const { 'content-length': length, 'content-encoding': encoding = 'identity' } = request.headers;
    if (Number(length) > bytes) throw this.exceeded();
    if (encoding !== 'identity') {
      throw new Refusal('encoding-unsupported', 'A body cannot have a Content-Encoding.', {
        remedy: 'Leave the header out. A gzip or zip file is imported as it is.',
      });
    }
  }

  /** The stream survives a refusal, so that the answer can still be sent. */
  async *chunksOf(stream: Readable): AsyncGenerator<Buffer> {
    const { socket } = this.request.raw;
    socket.setTimeout(HTTP_LIMITS.stalledMs);
    try {
      for await (const chunk of stream.iterator({ destroyOnReturn: false })) {
        if ((this.used += (chunk as Buffer).length) > this.bytes) throw this.exceeded();
        yield chunk as Buffer;
      }
    } catch (error) {
      throw error instanceof Refusal ? error : cutShort();
    } finally {
      socket.setTimeout(0);
    }
  }

  private exceeded(): Refusal {
    return new Refusal('body-too-large', `The body is larger than ${count(this.bytes)} bytes.`, {
      remedy: 'Send it in smaller parts. Files go to /v1/imports.',
    });
  }
}

export const cutShort = (): Refusal =>
  new Refusal('body-incomplete', 'The body is malformed, or ended early.', {
    remedy: 'Nothing was recorded. Send it again.',
  });

/** Reads a route's `@Body`. An interceptor runs after the guard, so a stranger's is never read. */
export function ReadsBody(maxBytes?: number): MethodDecorator {
  const interceptor: NestInterceptor = {
    async intercept(context, next) {
      const request = context.switchToHttp().getRequest<FastifyRequest>();
      request.body = await readBody(request, maxBytes);
      return next.handle();
    },
  };
  return UseInterceptors(interceptor);
}

/** JSON or YAML. Numbers stay text, and no body is an empty set of fields. */
async function readBody(request: FastifyRequest, maxBytes?: number): Promise<unknown> {
  const isYaml = /^[^;]*yaml/i.test(request.headers['content-type'] ?? '');
  const bodyLimit = new BodyLimit(
    request,
    Math.min(maxBytes ?? HTTP_LIMITS.jsonBytes, isYaml ? HTTP_LIMITS.yamlBytes : Infinity),
  );
  const chunks: Buffer[] = [];
  for await (const chunk of bodyLimit.chunksOf(request.raw)) chunks.push(chunk);
  const bytes = Buffer.concat(chunks);
  if (!isUtf8(bytes))
    throw new Refusal('document-invalid', 'The body is not UTF-8.', { remedy: 'Send UTF-8.' });
  const text = bytes.toString().replace(/^\ufeff/, '');
  if (text.trim() === '') return {};
  return isYaml ? parseDocument(text, 'The body') : (exactJson(text) ?? refuseJson(text));
}

function refuseJson(text: string): never {
  let cause = `must be a set of fields or a list, at most ${HTTP_LIMITS.depth} deep, with no key twice`;
  try {
    JSON.parse(text);
  } catch (error) {
    cause = `is not JSON: ${(error as Error).message}`;
  }
  throw new Refusal('document-invalid', `The body ${cause}.`, {
    remedy: 'Send JSON, or YAML with Content-Type: application/yaml.',
  });
}
