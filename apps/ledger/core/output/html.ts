export const escaped = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** A page that stands alone, to be printed or filed. `blocks` are HTML, and `title` is text. */
export function printablePage(title: string, style: string, blocks: readonly string[]): string {
  return `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>${escaped(title)}</title><style>${style}</style></head>
<body>
${blocks.join('\n')}
</body>
</html>
`;
}
