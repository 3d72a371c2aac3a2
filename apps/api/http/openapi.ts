import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import { withComponents } from './components';

const DESCRIPTION =
  'Commands record events; queries answer as at any position or moment. Decimal numbers are ' +
  'strings. Each operation lists, in `x-roles`, the roles that may use it.';

/** The package's manifest is two folders up from the source, and three from the build. */
function version(): string {
  const root = join(__dirname, '../../..').replace(/[\\/]dist$/, '');
  return (JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as { version: string })
    .version;
}

export function describe(app: INestApplication): OpenAPIObject {
  const outline = new DocumentBuilder()
    .setTitle('Index Ledger')
    .setDescription(DESCRIPTION)
    .setVersion(version())
    .addServer('/')
    .addBearerAuth({ type: 'http', scheme: 'bearer', bearerFormat: 'token or OIDC JWT' })
    .build();
  const document = SwaggerModule.createDocument(app, outline, { autoTagControllers: false });
  const { paths, schemas } = withComponents(document.paths);
  return { ...document, paths, components: { ...document.components, schemas } };
}

/** Serves `/openapi.json` and `/docs`. The description is made when it is first asked for. */
export function serveDescription(app: INestApplication): void {
  let document: OpenAPIObject | undefined;
  SwaggerModule.setup('docs', app, () => (document ??= describe(app)), {
    jsonDocumentUrl: 'openapi.json',
    raw: ['json'],
    customSiteTitle: 'Index Ledger API',
    swaggerOptions: { validatorUrl: null, showExtensions: true },
  });
}
