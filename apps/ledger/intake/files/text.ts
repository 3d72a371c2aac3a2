import { isAscii, isUtf8 } from 'node:buffer';
import type { DecoderStream } from 'iconv-lite';
import { Refusal } from '../../../../domain/refusal';
import { quoted } from '../grids/grid';
import type { SavedFile } from './saved-file';

const UTF_8 = 'UTF-8';
export const WINDOWS_1252 = 'Windows-1252';

const MARKS: readonly [hex: string, encoding: string][] = [
  ['efbbbf', UTF_8],
  ['fffe0000', 'UTF-32LE'],
  ['0000feff', 'UTF-32BE'],
  ['fffe', 'UTF-16LE'],
  ['feff', 'UTF-16BE'],
];

/** A character of two or more bytes in UTF-8, which other encodings almost never make by chance. */
const UTF_8_SEQUENCE = /[\xc2-\xc5][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}/;

/** Western words never have so many letters beyond ASCII in a row. */
const OTHER_SCRIPT = /[\x80-\x9f\xa1-\xff]{4}/;

/** A text file in any encoding, given out as UTF-8. */
export class SavedText {
  /** Unknown for as long as the file has been plain ASCII. */
  encoding: string | undefined;
  /** Neither the file nor the user said what the encoding is. */
  guessed = false;
  /** How far the latest pass has come. */
  bytesRead = 0;

  constructor(
    private readonly file: SavedFile,
    private readonly stated?: string,
  ) {}

  async *chunks(): AsyncGenerator<Buffer> {
    let decoder: DecoderStream | undefined;
    let bytes = 0;
    for await (let chunk of wholeCharacters(this.file.chunks())) {
      const first = bytes === 0;
      this.bytesRead = bytes += chunk.length;
      if (first) chunk = this.afterMark(chunk);
      if (!this.encoding && !isAscii(chunk)) this.guess(chunk);
      if (!this.encoding || this.encoding === UTF_8) {
        if (!isUtf8(chunk)) throw this.stray(chunk.toString());
        yield this.withoutNul(chunk);
      } else {
        decoder ??= await decoderOf(this.encoding);
        const text = decoder.write(chunk);
        if (text.includes('\ufffd')) throw this.stray(text);
        yield this.withoutNul(Buffer.from(text));
      }
    }
    const rest = decoder?.end();
    if (rest) yield Buffer.from(rest);
  }

  /** A byte-order mark outranks the option, so that one import can take files of both sorts. */
  private afterMark(opening: Buffer): Buffer {
    const hex = opening.toString('hex', 0, 4);
    const [mark = '', marked] = MARKS.find(([bytes]) => hex.startsWith(bytes)) ?? [];
    const stated = this.stated?.replace(/^utf[-_]?8(-sig)?$/i, UTF_8);
    this.encoding ??= marked ?? stated ?? unmarkedUtf16(opening);
    return opening.subarray(mark.length / 2);
  }

  private guess(chunk: Buffer): void {
    this.guessed = true;
    const bytes = isUtf8(chunk) ? '' : chunk.toString('latin1');
    this.encoding = bytes === '' || UTF_8_SEQUENCE.test(bytes) ? UTF_8 : WINDOWS_1252;
    if (OTHER_SCRIPT.test(bytes) && this.encoding !== UTF_8) {
      throw this.undecodable(`is in neither ${UTF_8} nor ${WINDOWS_1252}`);
    }
  }

  private withoutNul(chunk: Buffer): Buffer {
    if (chunk.includes(0)) throw this.undecodable('holds zero bytes, so it is damaged or not text');
    return chunk;
  }

  private stray(decoded: string): Refusal {
    const [context] = /.{0,30}\ufffd.{0,20}/.exec(decoded)!;
    return this.undecodable(`is not ${this.encoding} at ${quoted(context)}`);
  }

  private undecodable(cause: string): Refusal {
    return new Refusal('file-encoding', `${this.file.name} ${cause}.`, {
      remedy:
        'Save it as UTF-8, or name its encoding with --encoding, such as windows-1251 or gbk.',
    });
  }
}

/** In UTF-16, every other byte of Latin text is zero. */
function unmarkedUtf16(opening: Buffer): string | undefined {
  const sample = opening.subarray(0, 256);
  const mostlyZero = (parity: number): boolean =>
    sample.filter((byte, at) => byte === 0 && at % 2 === parity).length > sample.length / 4;
  if (!sample.includes(0) || mostlyZero(0) === mostlyZero(1)) return undefined;
  return mostlyZero(1) ? 'UTF-16LE' : 'UTF-16BE';
}

async function decoderOf(encoding: string): Promise<DecoderStream> {
  const { default: iconv } = await import('iconv-lite');
  if (iconv.encodingExists(encoding)) return iconv.getDecoder(encoding);
  throw new Refusal('file-encoding', `There is no encoding called ${encoding}.`, {
    remedy: 'Use a name such as utf-8, utf-16le, windows-1252 or macintosh.',
  });
}

/** Moves the cuts between chunks, so that none falls within a UTF-8 character. */
async function* wholeCharacters(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let held: Buffer | undefined;
  for await (const next of chunks) {
    const chunk: Buffer = held ? Buffer.concat([held, next]) : next;
    let cut = chunk.length;
    for (let back = 1; back <= 3 && chunk[chunk.length - back]! >= 0x80; back++) {
      if (chunk[chunk.length - back]! >= 0xc0) cut = chunk.length - back;
    }
    if (chunk.length <= 4) cut = 0;
    held = cut < chunk.length ? chunk.subarray(cut) : undefined;
    if (cut > 0) yield chunk.subarray(0, cut);
  }
  if (held) yield held;
}
