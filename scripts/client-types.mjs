// Writes the types of `index-ledger/client`, from the OpenAPI document of the source as it stands.
// Git ignores them. They lie outside dist/, so that compiling alone neither waits for them nor loses them.
import { transformFileSync } from '@swc/core';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const client = join(root, 'apps/client');
const require = createRequire(import.meta.url);
require.extensions['.ts'] = (module, path) =>
  module._compile(transformFileSync(path, { cwd: root }).code, path);

// Its CommonJS build shares the one TypeScript, which `import` would first scan for exports.
const { default: openapiTypes, astToString } = require('openapi-typescript');
const ts = require('typescript');

const document = await require('../apps/api/describe.ts').describeApi();
const types = await openapiTypes(JSON.stringify(document), {
  rootTypes: true,
  rootTypesNoSchemaPrefix: true,
  silent: true,
  transform: ({ format }) =>
    format === 'binary' ? ts.factory.createTypeReferenceNode('Blob') : undefined,
});
writeFileSync(join(client, 'openapi.d.ts'), astToString(types));

const { outputText } = ts.transpileDeclaration(readFileSync(join(client, 'client.ts'), 'utf8'), {});
writeFileSync(join(client, 'client.d.cts'), outputText);
