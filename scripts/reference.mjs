// Writes docs/reference from the built product's own declarations. With --check it writes nothing,
// and fails if a page is out of date.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const built = (path) => createRequire(import.meta.url)(join(root, 'dist', path));

const code = (text) => `\`${text}\``;
const cell = (text = '') => String(text).replaceAll('|', '\\|').replaceAll('\n', ' ');
const line = (cells) => `| ${cells.map(cell).join(' | ')} |`;
const table = (headings, rows) =>
  rows.length === 0 ? '' : [headings, headings.map(() => '---'), ...rows].map(line).join('\n');
const byName = ([a], [b]) => (a < b ? -1 : 1);
const page = (title, ...parts) =>
  `${[`# ${title}`, '<!-- Written by `npm run reference`. -->', ...parts.flat(2)].filter(Boolean).join('\n\n')}\n`;

/** Fields that hold fields are listed once each, under the first name that they go by. */
function fieldRows(body, seen = new Map(), prefix = '') {
  const { declarationsOf } = built('apps/ledger/core/fields');
  return declarationsOf(body)
    .flatMap(([, declared]) => [...declared])
    .flatMap(([name, { value, description, optional }]) => {
      const nested = value.nested?.();
      const earlier = seen.get(nested);
      const takes = earlier ? `as ${earlier}` : value.wanted;
      const row = [code(prefix + name), optional ? '' : 'yes', takes, description];
      if (!nested || earlier) return [row];
      seen.set(nested, `${code(prefix + name)} of ${code(seen.get('command'))}`);
      return [row, ...fieldRows(nested, seen, `${prefix}${name}.`)];
    });
}

function commands() {
  const seen = new Map();
  const { COMMANDS } = built('apps/ledger/catalogue/commands');
  return page(
    'Commands',
    'Send one to `POST /v1/commands/NAME`, or put it in a file for `record` with `command: NAME`.',
    COMMANDS.map((command) => [command.name, command])
      .sort(byName)
      .map(([name, { summary, roles, body, example }]) => [
        `## ${name}`,
        `${summary}. For: ${roles.join(', ')}.`,
        table(['Field', 'Needed', 'Takes', 'Meaning'], fieldRows(body, seen.set('command', name))),
        `\`\`\`json\n${JSON.stringify({ command: name, ...example })}\n\`\`\``,
      ]),
  );
}

async function queries() {
  const { QUERIES } = built('apps/ledger/catalogue/queries');
  const sections = Object.entries(QUERIES)
    .sort(byName)
    .map(async ([name, load]) => {
      const { summary, path, roles, parameters, example } = await load();
      return [
        `## ${name}`,
        `${summary}. For: ${roles.join(', ')}.`,
        `${code(`index-ledger ${name} ${example}`.trim())}, or ${code(`GET /v1${path}`)}`,
        table(
          ['Parameter', 'Needed', 'Meaning'],
          Object.entries(parameters).map(([parameter, { required, description }]) => [
            code(parameter),
            required ? 'yes' : '',
            description,
          ]),
        ),
      ];
    });
  return page(
    'Queries',
    'Each also takes `known-at` and `format`. `/openapi.json` describes its rows.',
    await Promise.all(sections),
  );
}

function events() {
  const { EVENT_TYPES } = built('domain/catalogue/event-types');
  return page(
    'Events',
    'Facts and determinations feed the calculation. Governance and publications never do.',
    ['fact', 'determination', 'governance', 'publication'].map((kind) => [
      `## Kind: ${kind}`,
      table(
        ['Type', 'Meaning'],
        EVENT_TYPES.filter((each) => each.kind === kind)
          .map(({ type, meaning }) => [code(type), meaning])
          .sort(byName),
      ),
    ]),
  );
}

function refusals() {
  const { REFUSALS } = built('domain/refusals/table');
  const { STATUS } = built('domain/refusals/sort');
  return page(
    'Refusals',
    'A code and its HTTP status are stable; the wording of a message is not. The command line exits with 1.',
    table(
      ['Code', 'Status', 'Meaning'],
      Object.entries(REFUSALS)
        .sort(byName)
        .map(([name, [sort, meaning]]) => [code(name), STATUS[sort], meaning]),
    ),
  );
}

const folder = join(root, 'docs/reference');
for (const [name, write] of Object.entries({ commands, queries, events, refusals })) {
  const [path, text] = [join(folder, `${name}.md`), await write()];
  if (!process.argv.includes('--check')) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(path, text);
  } else if (readFileSync(path, 'utf8') !== text) {
    console.error(`docs/reference/${name}.md is out of date. Run \`npm run reference\`.`);
    process.exitCode = 1;
  }
}
