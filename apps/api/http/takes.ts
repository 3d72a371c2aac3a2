import { applyDecorators } from '@nestjs/common';
import { ApiParam, ApiQuery } from '@nestjs/swagger';
import type { QueryParameter } from '../../ledger/core/query';

const SCHEMA_OF = {
  text: { type: 'string' },
  date: { type: 'string', format: 'date' },
  month: { type: 'string', pattern: '^\\d{4}-\\d{2}$' },
  count: { type: 'integer', minimum: 0 },
  flag: { type: 'boolean' },
};

/** Describes the parameters of a route. Those that its path names are in the path. */
export function Takes(
  parameters: Readonly<Record<string, QueryParameter>>,
  path: string = '',
): MethodDecorator {
  return applyDecorators(
    ...Object.entries(parameters).map(([name, { description, takes, required = false }]) => {
      const schema =
        typeof takes === 'string' ? SCHEMA_OF[takes] : { type: 'string', enum: [...takes] };
      return path.includes(`{${name}}`)
        ? ApiParam({ name, description, schema })
        : ApiQuery({ name, description, schema, required });
    }),
  );
}
