import { createClient } from '../../../apps/client/client';

const CSV = 'date,code,close\n2019-07-03,AAA,15\n';

/** What goes on the wire for a body, as a script with no type check might give it. */
async function sent(body: unknown): Promise<Request> {
  const fetch = jest.fn<Promise<Response>, [Request]>(async () => Response.json({}));
  await createClient({ url: 'http://127.0.0.1', fetch }).POST('/v1/imports/{kind}', {
    params: { path: { kind: 'prices' } },
    body: body as Blob,
  });
  return fetch.mock.calls[0]![0];
}

test('text is sent as it is', async () => {
  expect(await (await sent(CSV)).text()).toBe(CSV);
});

test.each([
  ['a buffer', Buffer.from(CSV)],
  ['a blob', new Blob([CSV])],
  ['one file', { file: new File([CSV], 'prices.csv') }],
])('%s is sent as a file', async (_, body) => {
  const form = await (await sent(body)).formData();
  expect(await (form.get('file') as File).text()).toBe(CSV);
});

test('options beside the files are not dropped', async () => {
  const file = [new File([CSV], 'prices.csv')];
  const body = { file, correct: 'missed-event', set: ['a=1', 'b=2'], note: undefined };
  const fields = [...(await (await sent(body)).formData())].filter(([name]) => name !== 'file');
  expect(fields).toEqual([
    ['correct', 'missed-event'],
    ['set', 'a=1'],
    ['set', 'b=2'],
  ]);
});
