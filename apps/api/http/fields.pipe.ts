import { type ArgumentMetadata, Injectable, type PipeTransform } from '@nestjs/common';
import { parametersOf, readParameters } from '../../ledger/core/parameters';
import { validateBody } from '../../ledger/core/validate';

/** The query string of a route that takes none. */
export class NoParameters {}

/** A class of fields may say what a refusal is to call it. */
type Declaration = (new () => object) & { readonly title?: string };

/**
 * Checks each `@Body` and `@Query` whose class declares its fields. A query string is given in its
 * types. A body goes on as it was sent, which is what an idempotency key stands for.
 */
@Injectable()
export class FieldsPipe implements PipeTransform {
  transform(sent: unknown, { type, metatype }: ArgumentMetadata): unknown {
    const declared: Declaration | undefined = metatype;
    if (!declared || declared === Object) return sent;
    if (type === 'query')
      return readParameters(parametersOf(declared), sent as Record<string, unknown>);
    if (type === 'body') validateBody(declared, sent, declared.title ?? 'The body');
    return sent;
  }
}

/** The same check of a `@Body` whose class is known only when the server starts. */
export const declaredBy = (declared: Declaration, title: string): PipeTransform => ({
  transform(sent: unknown): unknown {
    validateBody(declared, sent, title);
    return sent;
  },
});
