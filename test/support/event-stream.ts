/** Follows the live stream. `next` gives the rows of the next event, or nothing once it has ended. */
export async function follow(url: string, token: string) {
  const response = await fetch(url, { headers: { authorization: `Bearer ${token}` } });
  expect(response.headers.get('content-type')).toBe('text/event-stream');
  const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  let unread = '';
  return {
    async next(): Promise<any[] | undefined> {
      for (;;) {
        const event = /event: levels\ndata: (.*)\n\n/.exec(unread);
        if (event) {
          unread = unread.slice(event.index + event[0].length);
          return JSON.parse(event[1]!).rows;
        }
        const { done, value } = await reader.read();
        if (done) return undefined;
        unread += value;
      }
    },
  };
}
