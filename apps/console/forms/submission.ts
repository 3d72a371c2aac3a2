import type { Receipt } from '../../client/client';
import type { Client, Sending } from '../api/client';
import { bodyOf } from './body';
import type { Form, Values } from './form';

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

/** Sends a form. Its papers go in the same batch, to land with it or not at all. */
export async function submit(
  client: Client,
  { command, fields, rowOf }: Form,
  values: Values,
  sending: Sending,
): Promise<Receipt> {
  const body = bodyOf(fields, values);
  if (rowOf)
    return client.send(command, fileOf(body), {
      ...sending,
      given: { ...sending.given, kind: rowOf },
    });
  const papers = await Promise.all(
    ((values.papers ?? []) as File[]).map(async (file) => ({
      command: 'attach-paper',
      name: file.name,
      content: await base64Of(file),
    })),
  );
  return papers.length > 0
    ? client.send('record', [...papers, { command, ...body }], sending)
    : client.send(command, body, sending);
}
