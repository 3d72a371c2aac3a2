import type { Receipt } from '../../client/client';
import type { Client, Sending } from '../api/client';
import { Problem } from '../api/problem';
import { bodyOf } from './body';
import type { Form, Values } from './form';

const MAX_PAPER_MB = 50;

function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^.*,/, ''));
    reader.onerror = () => reject(new Error(`${file.name} cannot be read. Choose it again.`));
    reader.readAsDataURL(file);
  });
}

function fileOf({ reason = '', note = '', ...row }: Values): FormData {
  const line = (cells: unknown[]): string =>
    `${cells.map((cell) => `"${String(cell).replaceAll('"', '""')}"`).join(',')}\n`;
  const upload = new FormData();
  upload.append('correct', String(reason));
  upload.append('note', String(note));
  upload.append(
    'file',
    new File([line(Object.keys(row)), line(Object.values(row))], 'typed-in.csv'),
  );
  return upload;
}

/** Each goes by itself, as a paper may be far larger than any list of commands. */
async function attach(client: Client, files: readonly File[]): Promise<string[]> {
  const hashes: string[] = [];
  for (const file of files) {
    if (file.size === 0 || file.size > MAX_PAPER_MB * 2 ** 20) {
      const detail = `${file.name} is ${file.size === 0 ? 'empty' : `over ${MAX_PAPER_MB} MB`}.`;
      throw new Problem({ code: 'invalid-command', detail, field: 'papers' });
    }
  }
  for (const file of files) {
    const { id } = await client.send('attach-paper', {
      name: file.name,
      content: await base64Of(file),
    });
    hashes.push(id!);
  }
  return hashes;
}

/** Sends a form, after its papers. A trial, which has no key, goes without them. */
export async function submit(
  client: Client,
  { command, fields, rowOf, finish }: Form,
  values: Values,
  { seen, ...sending }: Sending & { readonly seen?: Receipt | undefined },
): Promise<Receipt> {
  const typed = bodyOf(fields, values);
  if (rowOf)
    return client.send(command, fileOf(typed), {
      ...sending,
      given: { ...sending.given, kind: rowOf },
    });
  const papers = sending.key ? await attach(client, (values.papers ?? []) as File[]) : [];
  const body = papers.length > 0 ? { ...typed, papers } : typed;
  return client.send(command, finish?.(body, values, seen) ?? body, sending);
}
