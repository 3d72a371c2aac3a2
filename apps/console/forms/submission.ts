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

/** Sends a form. Its papers go in the same batch, to land with it or not at all. */
export async function submit(
  client: Client,
  { command, fields }: Form,
  values: Values,
  sending: Sending,
): Promise<Receipt> {
  const body = bodyOf(fields, values);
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
