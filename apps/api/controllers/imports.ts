import { applyDecorators, Controller, Param, Post, Req, Res } from '@nestjs/common';
import { ApiOperation, ApiParam, ApiQuery, ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Actor } from '../../../domain/event';
import { Refusal } from '../../../domain/refusal';
import { requireRole } from '../../../projections/access/require-role';
import type { Bearer } from '../../ledger/access/tokens';
import { defineFamilies } from '../../ledger/facts/commands/define-families';
import { factKindNamed, KIND_NAMES } from '../../../domain/catalogue/fact-kinds';
import { DEFINITIONS_FILE, kindOf } from '../../ledger/facts/imports/import-folder';
import type { LocalFile } from '../../ledger/facts/imports/hashed-files';
import type { ImportFiles } from '../../ledger/facts/imports/import-files';
import { IMPORTERS, readImportOptions } from '../../ledger/facts/imports/import-options';
import { Allow, Caller } from '../access/allow';
import { MayBeAJob, prefers } from '../http/prefer';
import { pairsOf } from '../http/query-string';
import { BINARY, fields, listOf } from '../http/schemas';
import { HTTP_LIMITS } from '../limits';
import { IMPORT_OPTIONS, importOptions } from '../writing/import-options';
import { withUpload } from '../writing/upload';
import { Records, termsOf, TRIAL_FLAGS } from '../writing/write-request';
import { Writer } from '../writing/writer';

const DEFINITIONS = 'definitions';
const KINDS = [...KIND_NAMES, DEFINITIONS];

const TakesFiles = (operationId: string, summary: string): MethodDecorator =>
  applyDecorators(
    ApiOperation({
      operationId,
      summary,
      requestBody: {
        required: true,
        content: {
          'multipart/form-data': { schema: fields({ file: listOf(BINARY) }, 'file') },
          'application/octet-stream': { schema: BINARY },
        },
      },
    }),
    ...Object.entries(IMPORT_OPTIONS).map(([name, schema]) =>
      ApiQuery({ name, required: false, schema }),
    ),
    Allow(IMPORTERS),
    Records(),
    MayBeAJob(true),
  );

@ApiTags('Imports')
@Controller('v1/imports')
export class ImportsController {
  constructor(private readonly writer: Writer) {}

  @Post()
  @TakesFiles('import-folder', "Record a folder's indices.yaml and KIND.csv files, all or nothing")
  folder(
    @Caller() { actor }: Bearer,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.record(undefined, actor, request, reply);
  }

  @Post(':kind')
  @ApiParam({ name: 'kind', enum: KINDS })
  @TakesFiles('import', 'Record files of one kind, all or nothing')
  files(
    @Param('kind') kind: string,
    @Caller() { actor }: Bearer,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    if (kind === DEFINITIONS) requireRole(actor, defineFamilies.roles, defineFamilies.name);
    else if (!KINDS.includes(kind)) factKindNamed(kind);
    return this.record(kind, actor, request, reply);
  }

  private async record(
    kind: string | undefined,
    actor: Actor,
    request: FastifyRequest,
    reply: FastifyReply,
  ): Promise<void> {
    const inAddress = pairsOf(request);
    const rawName = inAddress.find(([name]) => name === 'name')?.[1] ?? 'the upload';
    await withUpload(request, rawName, async (upload) => {
      const pairs = [...inAddress, ...upload.fields];
      const options = readImportOptions(importOptions(pairs));
      const sorted = sortByKind(upload.files, kind);
      const sent = [kind ?? null, options, upload.files.map(({ name, sha256 }) => [name, sha256])];
      const flags = pairs.filter(([name]) => TRIAL_FLAGS.includes(name));
      const terms = termsOf(request, sent, flags);
      const order = { kind: 'import', ...sorted, ...options, ...terms } as const;
      const isLarge = upload.bytes > HTTP_LIMITS.awaitedUploadBytes && !prefers(request, 'wait');
      await this.writer.answer(reply, order, actor, isLarge || prefers(request, 'respond-async'));
    });
  }
}

/** Without a kind, each file's name gives its own. */
function sortByKind(
  uploaded: readonly LocalFile[],
  kind: string | undefined,
): ImportFiles<LocalFile> {
  const refusal = (message: string): Refusal =>
    new Refusal('nothing-to-import', message, {
      field: 'file',
      remedy: `Send files to /v1/imports/KIND, or name them indices.yaml and KIND.csv (${KIND_NAMES.join(', ')}).`,
    });
  if (uploaded.length === 0) throw refusal('The form has no file.');
  const files = new Map<string, LocalFile[]>();
  for (const file of uploaded) {
    const own = kind ?? kindOfName(file.name);
    if (!own) throw refusal(`The name ${file.name} does not say what kind of file it is.`);
    if (!files.has(own)) files.set(own, []);
    files.get(own)!.push(file);
  }
  const [definitions, another] = files.get(DEFINITIONS) ?? [];
  if (another) throw refusal('Definitions come in one file, which may hold a list.');
  files.delete(DEFINITIONS);
  return { files: Object.fromEntries(files), definitions };
}

const kindOfName = (name: string): string | undefined =>
  DEFINITIONS_FILE.test(name) ? DEFINITIONS : KIND_NAMES.find((kind) => kind === kindOf(name));
