import {
  applyDecorators,
  Body,
  type CanActivate,
  Controller,
  Param,
  Post,
  Query,
  UseGuards,
  UseInterceptors,
} from '@nestjs/common';
import { ApiOperation, ApiParam, ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { Refusal } from '../../../domain/refusal';
import { requireRole } from '../../../projections/access/require-role';
import type { Bearer } from '../../ledger/access/tokens';
import { defineFamilies } from '../../ledger/facts/commands/define-families';
import { factKindNamed, KIND_NAMES } from '../../../domain/catalogue/fact-kinds';
import { DEFINITIONS_FILE, kindOf } from '../../ledger/facts/imports/import-folder';
import type { LocalFile } from '../../ledger/facts/imports/hashed-files';
import type { ImportFiles } from '../../ledger/facts/imports/import-files';
import { IMPORTERS, readImportOptions } from '../../ledger/facts/imports/import-options';
import { Allow, BEARERS, Caller } from '../http/allow';
import { MayBeAJob, Prefers } from '../http/prefer';
import type { Reply } from '../http/reply';
import { BINARY } from '../http/schemas';
import { Takes } from '../http/takes';
import { HTTP_LIMITS } from '../limits';
import { IdempotencyKey, Records, termsOf, Trial } from '../writing/write-terms';
import { Writer } from '../writing/writer';
import { type ImportUpload, UploadInterceptor, UploadOptions } from './upload.interceptor';
import { is, Shape } from '../../../projections/shape';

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
          'multipart/form-data': {
            schema: is.object({ file: is.listOf(new Shape(BINARY)) }).schema,
          },
          'application/octet-stream': { schema: BINARY },
        },
      },
    }),
    Takes(UploadOptions),
    Allow(IMPORTERS),
    Records(),
    MayBeAJob(true),
    UseInterceptors(UploadInterceptor),
  );

/** Refuses a kind that is unknown, or not the caller's to import, before the upload is read. */
const KIND_GUARD: CanActivate = {
  canActivate(context) {
    const request = context
      .switchToHttp()
      .getRequest<FastifyRequest<{ Params: { kind: string } }>>();
    const { kind } = request.params;
    if (kind === DEFINITIONS)
      requireRole(BEARERS.get(request)!.actor, defineFamilies.roles, defineFamilies.name);
    else if (!KINDS.includes(kind)) factKindNamed(kind);
    return true;
  },
};

@ApiTags('Imports')
@Controller('v1/imports')
export class ImportsController {
  constructor(private readonly writer: Writer) {}

  @Post()
  @TakesFiles('import-folder', "Record a folder's indices.yaml and KIND.csv files, all or nothing")
  folder(
    @Body() upload: ImportUpload,
    @Query() trial: Trial,
    @IdempotencyKey() key: string | undefined,
    @Prefers('respond-async') asJob: boolean,
    @Prefers('wait') waits: boolean,
    @Caller() caller: Bearer,
  ): Promise<Reply> {
    return this.files(undefined, upload, trial, key, asJob, waits, caller);
  }

  @Post(':kind')
  @ApiParam({ name: 'kind', enum: KINDS })
  @TakesFiles('import', 'Record files of one kind, all or nothing')
  @UseGuards(KIND_GUARD)
  files(
    @Param('kind') kind: string | undefined,
    @Body() { files, bytes, options: given }: ImportUpload,
    @Query() trial: Trial,
    @IdempotencyKey() key: string | undefined,
    @Prefers('respond-async') asJob: boolean,
    @Prefers('wait') waits: boolean,
    @Caller() { actor }: Bearer,
  ): Promise<Reply> {
    const options = readImportOptions(given);
    const formerly = [kind ?? null, options, files.map(({ name, sha256 }) => [name, sha256])];
    const terms = termsOf(trial, key, formerly);
    const request = { kind: 'import', ...sortByKind(files, kind), ...options, ...terms } as const;
    const isLarge = bytes > HTTP_LIMITS.awaitedUploadBytes && !waits;
    return this.writer.answer(request, actor, asJob || isLarge);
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
