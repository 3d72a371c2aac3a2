import { crc32 } from 'node:zlib';
import { type Entry, fromBufferPromise, openPromise, type ZipFile } from 'yauzl';
import { inMib, LIMITS, overLimit } from '../limits';
import { count } from '../../../../domain/wording';
import { damaged, type SavedFile, wholeOf } from './saved-file';
import { Refusal } from '../../../../domain/refusal';

export interface Archive {
  /** By their paths within the archive. */
  readonly members: ReadonlyMap<string, SavedFile>;
  close(): void;
}

/** Nothing is ever unpacked to disk: each member is expanded as it is read. */
export async function openZip(file: SavedFile): Promise<Archive> {
  let zip: ZipFile | undefined;
  try {
    const options = { autoClose: false };
    zip = file.path
      ? await openPromise(file.path, options)
      : await fromBufferPromise(await wholeOf(file, LIMITS.heldBytes), options);
    return { members: await membersOf(zip, file.name), close: zip.close.bind(zip) };
  } catch (error) {
    zip?.close();
    throw damaged(file.name, error);
  }
}

async function membersOf(zip: ZipFile, name: string): Promise<Map<string, SavedFile>> {
  if (zip.entryCount > LIMITS.files) {
    throw overLimit(`${name} holds more than ${count(LIMITS.files)} files.`);
  }
  const members = new Map<string, SavedFile>();
  let bytes = 0;
  for await (const entry of zip.eachEntry()) {
    // The stated size can be trusted: yauzl stops a member that expands beyond it.
    bytes += entry.uncompressedSize;
    if (bytes > LIMITS.expandedBytes) {
      throw overLimit(`${name} expands to more than ${inMib(LIMITS.expandedBytes)}.`);
    }
    if (entry.isEncrypted()) {
      throw new Refusal('file-form-unknown', `${name} is protected by a password.`, {
        remedy: 'Unpack it, and import the folder.',
      });
    }
    if (entry.fileName.endsWith('/')) continue;
    if (members.has(entry.fileName)) throw new Error(`it holds ${entry.fileName} twice`);
    members.set(entry.fileName, member(zip, entry, `${name}/${entry.fileName}`));
  }
  return members;
}

function member(zip: ZipFile, entry: Entry, name: string): SavedFile {
  return {
    name,
    async *chunks() {
      try {
        let checksum = 0;
        for await (const chunk of await zip.openReadStreamPromise(entry)) {
          checksum = crc32(chunk, checksum);
          yield chunk;
        }
        if (checksum !== entry.crc32) throw new Error('its checksum does not match');
      } catch (error) {
        throw damaged(name, error);
      }
    },
  };
}
