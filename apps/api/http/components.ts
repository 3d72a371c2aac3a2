import { isDeepStrictEqual } from 'node:util';
import type { Schema } from '../../../projections/shape';
import { isObject } from '../../ledger/core/fields';

/** Moves each schema that has a title out of `paths`, and leaves a reference to it. */
export function withComponents<Paths>(paths: Paths): {
  paths: Paths;
  schemas: Record<string, Schema>;
} {
  const schemas = new Map<string, Schema>();

  function visit(value: unknown, isSchema: boolean): unknown {
    if (Array.isArray(value)) return value.map((each) => visit(each, isSchema));
    if (!isObject(value)) return value;
    const copy = Object.fromEntries(
      Object.entries(value).map(([key, each]) => [key, visit(each, isSchema || key === 'schema')]),
    );
    const { title } = copy;
    if (!isSchema || typeof title !== 'string') return copy;
    if (!isDeepStrictEqual(copy, schemas.get(title) ?? copy))
      throw new Error(`Two different schemas are named ${title}.`);
    schemas.set(title, copy);
    return { $ref: `#/components/schemas/${title}` };
  }

  return {
    paths: visit(paths, false) as Paths,
    schemas: Object.fromEntries([...schemas].sort(([a], [b]) => a.localeCompare(b))),
  };
}
