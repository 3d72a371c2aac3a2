import { SaxesParser } from 'saxes';
import { damaged, type SavedFile } from '../files/saved-file';
import { SavedText } from '../files/text';
import { inMib, LIMITS, overLimit } from '../limits';

export type Attributes = Readonly<Partial<Record<string, string>>>;

/** Element names come without their namespace prefix. */
export interface XmlListener {
  open?(name: string, attributes: Attributes): void;
  /** `text` is what stands between the last tag and this closing one. */
  close?(name: string, text: string): void;
}

const MAX_DEPTH = 64;
const local = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Streams a part of a workbook to a listener, pausing after each chunk. */
export async function* streamXml(part: SavedFile, listener: XmlListener): AsyncGenerator<void> {
  const parser = new SaxesParser();
  let text = '';
  let depth = 0;
  let bytesSinceTag = 0;
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > MAX_DEPTH) throw new Error('its elements are nested too deeply');
    listener.open?.(local(name), attributes);
    text = '';
    bytesSinceTag = 0;
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    listener.close?.(local(name), text);
  });
  try {
    for await (const chunk of new SavedText(part, 'utf-8').chunks()) {
      if (bytesSinceTag > LIMITS.rowBytes) {
        throw overLimit(`${part.name} has a cell longer than ${inMib(LIMITS.rowBytes)}.`);
      }
      bytesSinceTag += chunk.length;
      parser.write(chunk.toString());
      yield;
    }
    parser.close();
  } catch (error) {
    throw damaged(part.name, error);
  }
}

/** For the parts whose content is kept in memory. */
export async function readXml(part: SavedFile | undefined, listener: XmlListener): Promise<void> {
  if (!part) return;
  let bytes = 0;
  const bounded = async function* (): AsyncGenerator<Buffer> {
    for await (const chunk of part.chunks()) {
      if ((bytes += chunk.length) > LIMITS.heldBytes) {
        throw overLimit(`${part.name} expands to more than ${inMib(LIMITS.heldBytes)}.`);
      }
      yield chunk;
    }
  };
  const chunks = streamXml({ name: part.name, chunks: bounded }, listener);
  while (!(await chunks.next()).done);
}
