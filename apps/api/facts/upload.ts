import { createHash } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { Multipart } from '@fastify/multipart';
import type { FastifyRequest } from 'fastify';
import { Refusal } from '../../../domain/refusal';
import { count } from '../../../domain/wording';
import { badParameter } from '../../ledger/core/parameters';
import type { LocalFile } from '../../ledger/facts/imports/hashed-files';
import { inScratchFolder } from '../../ledger/store/scratch-folder';
import { BodyLimit, cutShort } from '../http/body';
import { HTTP_LIMITS } from '../limits';

const MAX_FIELDS = 100;
const MAX_FIELD_BYTES = 100_000;
const MAX_NAME_LENGTH = 255;

export type Pair = readonly [name: string, value: string];

export interface Upload {
  readonly files: readonly LocalFile[];
  /** For each file of a form, the name of its part. */
  readonly parts: readonly string[];
  /** A form's other fields. */
  readonly fields: readonly Pair[];
  /** The size of all the files together. */
  readonly bytes: number;
}

/** Streams a form's files, or a raw body, to disk. They are removed when the work ends. */
export function withUpload<Result>(
  request: FastifyRequest,
  rawName: string,
  work: (upload: Upload) => Promise<Result>,
): Promise<Result> {
  return inScratchFolder(async (folder) => work(await receive(request, rawName, folder)));
}

async function receive(request: FastifyRequest, rawName: string, folder: string): Promise<Upload> {
  const bodyLimit = new BodyLimit(request, HTTP_LIMITS.uploadBytes);
  const files: LocalFile[] = [];
  const parts: string[] = [];
  const fields: Pair[] = [];
  let bytes = 0;

  // The sender's name for a file is only ever shown. On disk it has a number.
  const save = async (name: string, stream: Readable): Promise<void> => {
    const [path, hash] = [join(folder, String(files.length)), createHash('sha256')];
    await pipeline(async function* () {
      for await (const chunk of bodyLimit.chunksOf(stream)) {
        hash.update(chunk);
        bytes += chunk.length;
        yield chunk;
      }
    }, createWriteStream(path));
    files.push({ name: name.slice(-MAX_NAME_LENGTH), path, sha256: hash.digest('hex') });
  };

  if (!request.isMultipart()) await save(rawName, request.raw);
  else {
    for await (const part of partsOf(request)) {
      if (part.type === 'file') {
        parts.push(part.fieldname);
        await save(part.filename || rawName, part.file);
      } else if (part.valueTruncated) throw badParameter(part.fieldname, 'A field is too long.');
      else fields.push([part.fieldname, String(part.value)]);
    }
  }
  return { files, parts, fields, bytes };
}

async function* partsOf(request: FastifyRequest): AsyncGenerator<Multipart> {
  const { uploadFiles: files, uploadBytes } = HTTP_LIMITS;
  const limits = { files, fields: MAX_FIELDS, parts: files + MAX_FIELDS };
  try {
    yield* request.parts({
      limits: { ...limits, fieldSize: MAX_FIELD_BYTES, fileSize: uploadBytes + 1 },
    });
  } catch (error) {
    if ((error as { statusCode?: number }).statusCode !== 413) throw cutShort();
    const message = `A form holds at most ${count(files)} files and ${MAX_FIELDS} fields.`;
    throw new Refusal('body-too-large', message, {
      remedy: 'Send the files as one zip archive.',
    });
  }
}
