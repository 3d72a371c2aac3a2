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
  const { declarationsOf } = built('apps/ledger/core/field-declarations');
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

const SHARED_OPTIONS = ['--dry-run', '--preview', '--idempotency-key', '--format'];

function usageOf(command, path) {
  const name = `${path} ${command.name()}`.trim();
  if (command.commands.length > 0) return command.commands.flatMap((each) => usageOf(each, name));
  let help = '';
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  const examples = help.split('\nExample:\n')[1]?.replace(/^ +/gm, '');
  const words = command.createHelp();
  const isShared = ({ long }) => SHARED_OPTIONS.includes(long);
  const shared = command.options.filter(isShared).map(({ long }) => code(long));
  return [
    `## ${name}`,
    `${command.description()}.${shared.length > 0 ? ` It takes ${shared.join(', ')}.` : ''}`,
    table(
      ['Argument or option', 'Meaning'],
      [
        ...command.registeredArguments.map((each) => [
          code(each.name()),
          words.argumentDescription(each),
        ]),
        ...command.options
          .filter((each) => !isShared(each))
          .map((each) => [code(each.flags), words.optionDescription(each)]),
      ],
    ),
    examples && `\`\`\`sh\n${examples}\`\`\``,
  ];
}

async function commandLine() {
  const { DECLARATIONS } = built('apps/cli/catalogue');
  const { commands: all } = await built('apps/cli/program').programFor([], 'any');
  return page(
    'Command line',
    'The [queries](queries.md) are listed apart, and [the command line](../command-line.md) explains the options that commands share.',
    all.filter((each) => each.name() in DECLARATIONS).map((each) => usageOf(each, '')),
  );
}

function kinds() {
  const { FACT_KINDS, PRICES } = built('domain/catalogue/fact-kinds');
  const { PRICE_COLUMNS } = built('apps/ledger/intake/read-prices');
  return page(
    'Kinds of file',
    'These are the columns that `import` reads. [Facts](../operator/facts.md) says what the rows mean.',
    [...FACT_KINDS, { name: PRICES, columns: PRICE_COLUMNS }]
      .map(({ name, columns }) => [name, columns.filter(({ objection }) => !objection)])
      .sort(byName)
      .map(([kind, columns]) => [
        `## ${kind}`,
        table(
          ['Column', 'Needed', 'Takes', 'Other headings include'],
          columns.map(({ name, optional, type, aliases = [] }) => [
            code(name),
            optional ? '' : 'yes',
            type,
            aliases.join(', '),
          ]),
        ),
      ]),
  );
}

function parameters() {
  const { RULEBOOKS } = built('domain/rulebooks/registry');
  const rowsOf = (rulebook) =>
    Object.entries(rulebook.parameters).map(([name, each]) => [
      code(name),
      each.default,
      [each.takes].flat().join(' or '),
      each.clause,
      each.meaning,
    ]);
  const rows = RULEBOOKS.map(rowsOf);
  const isCommon = (row) => rows.every((own) => own.some((each) => line(each) === line(row)));
  const headings = ['Parameter', 'Default', 'Takes', 'Clause', 'Meaning'];
  return page(
    'Parameters and rules',
    'A definition can give a parameter its opening value, and a committee can amend it from a date. An exception names one of the rules.',
    '## Every rulebook',
    table(headings, rows[0].filter(isCommon)),
    RULEBOOKS.map(({ id, rules }, at) => [
      `## ${id}`,
      table(
        headings,
        rows[at].filter((row) => !isCommon(row)),
      ),
      table(
        ['Rule that an exception can set aside', 'Meaning'],
        Object.entries(rules.named).map(([name, { meaning }]) => [code(name), meaning]),
      ),
    ]),
  );
}

const PAGES = {
  commands,
  queries,
  events,
  refusals,
  'command-line': commandLine,
  kinds,
  parameters,
};

const folder = join(root, 'docs/reference');
for (const [name, write] of Object.entries(PAGES)) {
  const [path, text] = [join(folder, `${name}.md`), await write()];
  if (!process.argv.includes('--check')) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(path, text);
  } else if (readFileSync(path, 'utf8') !== text) {
    console.error(`docs/reference/${name}.md is out of date. Run \`npm run reference\`.`);
    process.exitCode = 1;
  }
}
