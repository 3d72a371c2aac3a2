import { applyDecorators } from '@nestjs/common';
import { ApiParam, ApiQuery } from '@nestjs/swagger';
import { type Parameters, parametersOf } from '../../ledger/core/parameters';

/** Describes the parameters of a route. Those that its path names are in the path. */
export function Takes(
  declared: Parameters | (new () => object),
  path: string = '',
): MethodDecorator {
  const parameters = typeof declared === 'function' ? parametersOf(declared) : declared;
  return applyDecorators(
    ...Object.entries(parameters).map(([name, { description, takes, required }]) => {
      const schema = takes.schema();
      return path.includes(`{${name}}`)
        ? ApiParam({ name, description, schema })
        : ApiQuery({ name, description, schema, required });
    }),
  );
}
