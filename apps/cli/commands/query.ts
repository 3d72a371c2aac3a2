import { type Command, Option } from 'commander';
import { orRefusal, Refusal } from '../../../domain/refusal';
import { ask, readQuestion } from '../../ledger/core/ask';
import type { Value } from '../../ledger/core/field-declarations';
import { flag, month } from '../../ledger/core/fields';
import type { Query } from '../../ledger/core/query';
import { knownAtOption, withExample, withLedger } from '../invocation';
import { type Format, formatOption, printAnswer, printWarning } from '../print';

function placeholderOf(takes: Value): string {
  const { type, format = takes === month ? 'month' : 'text' } = takes.schema();
  return type === 'integer' ? 'count' : String(format);
}

/** Makes a command of a query: the parameters in its path are arguments, and the rest are options. */
export function declareQuery(
  command: Command,
  query: Query,
  called: string = command.name(),
): void {
  const inPath = [...query.path.matchAll(/\{([^}]+)\}/g)].map((match) => match[1]!);
  command.description(query.summary);
  for (const name of inPath) command.argument(`<${name}>`, query.parameters[name]!.description);

  const options = new Map<string, Option>();
  for (const [name, { description, takes, required }] of Object.entries(query.parameters)) {
    if (inPath.includes(name)) continue;
    const words = takes.schema().enum as string[] | undefined;
    const value = takes === flag ? '' : ` <${words ? name : placeholderOf(takes)}>`;
    const option = new Option(`--${name}${value}`, description).makeOptionMandatory(required);
    options.set(name, words ? option.choices(words) : option);
    command.addOption(option);
  }
  command.addOption(knownAtOption()).addOption(formatOption());
  withExample(command, `${called} ${query.example}`);

  command.action(async () => {
    const { knownAt, format, ...chosen } = command.opts<
      { knownAt?: string; format: Format } & Record<string, unknown>
    >();
    const given: Record<string, string> = Object.fromEntries(
      inPath.map((name, at) => [name, command.args[at]!]),
    );
    for (const [name, option] of options) {
      if (chosen[option.attributeName()] !== undefined)
        given[name] = String(chosen[option.attributeName()]);
    }
    const misuse = orRefusal(() => readQuestion(query, given));
    if (misuse instanceof Refusal) command.error(`error: ${misuse.message}`);
    const { answer } = await withLedger(command, ({ ledger, actor, progress }) =>
      ask(ledger, query, { actor, given, knownAt, progress, onUnrecorded: printWarning }),
    );
    printAnswer(answer, format);
  });
}
