import {
  type CallHandler,
  type ExecutionContext,
  Injectable,
  type NestInterceptor,
} from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { from, lastValueFrom, type Observable } from 'rxjs';
import { Optional } from '../../ledger/core/field-declarations';
import { text } from '../../ledger/core/fields';
import { parametersOf, sortParameters } from '../../ledger/core/parameters';
import { validateBody } from '../../ledger/core/validate';
import { ImportOptions } from '../../ledger/facts/imports/import-options';
import { Trial } from '../writing/write-terms';
import { type Pair, type Upload, withUpload } from './upload';

export class UploadOptions extends ImportOptions {
  @Optional(text(255), "A raw body's file name. Messages use it, and it may give a code")
  name?: string;
}

export interface ImportUpload extends Pick<Upload, 'files' | 'bytes'> {
  readonly options: UploadOptions;
}

const KNOWN = { ...parametersOf(UploadOptions), ...parametersOf(Trial) };

/**
 * Saves a request's files while its handler runs. Options may come in the address or in the form:
 * those of a `Trial` become its `@Query`, and the rest its `@Body`, an `ImportUpload`.
 */
@Injectable()
export class UploadInterceptor implements NestInterceptor {
  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    const inAddress = request.query as Record<string, string | string[]>;
    const rawName = [inAddress.name].flat()[0] ?? 'the upload';
    const handled = withUpload(request, rawName, ({ files, bytes, fields }) => {
      const sent = sortParameters(KNOWN, joined(inAddress, fields));
      const { 'dry-run': dryRun, preview, ...options } = sent;
      request.query = { 'dry-run': dryRun, preview };
      request.body = { files, bytes, options: validateBody(UploadOptions, options, 'The import') };
      return lastValueFrom(next.handle());
    });
    return from(handled);
  }
}

function joined(inAddress: object, fields: readonly Pair[]): Record<string, unknown> {
  const sent = new Map<string, unknown>(Object.entries(inAddress));
  for (const [name, value] of fields)
    sent.set(name, sent.has(name) ? [sent.get(name), value].flat() : value);
  return Object.fromEntries(sent);
}
