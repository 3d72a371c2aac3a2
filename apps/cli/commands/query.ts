import { type Command, Option } from 'commander';
import { orRefusal, Refusal } from '../../../domain/refusal';
import { ask, checkParameters } from '../../ledger/core/ask';
import type { Query } from '../../ledger/core/query';
import { knownAtOption, withExample, withLedger } from '../invocation';
import { type Format, formatOption, printAnswer } from '../print';

/** Makes a command of a query: the parameters in its path are arguments, and the rest are options. */
export function declareQuery(
  command: Command,
  query: Query<never>,
  called: string = command.name(),
): void {
  const inPath = [...query.path.matchAll(/\{([^}]+)\}/g)].map((match) => match[1]!);
  command.description(query.summary);
  for (const name of inPath) command.argument(`<${name}>`, query.parameters[name]!.description);

  const options = new Map<string, Option>();
  for (const [name, { description, takes, required }] of Object.entries(query.parameters)) {
    if (inPath.includes(name)) continue;
    const value = takes === 'flag' ? '' : ` <${typeof takes === 'string' ? takes : name}>`;
    const option = new Option(`--${name}${value}`, description).makeOptionMandatory(
      required ?? false,
    );
    options.set(name, typeof takes === 'string' ? option : option.choices(takes));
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
    const misuse = orRefusal(() => checkParameters(query, given));
    if (misuse instanceof Refusal) command.error(`error: ${misuse.message}`);
    const { answer } = await withLedger(command, ({ ledger, actor, progress }) =>
      ask(ledger, query, { actor, given, knownAt, progress }),
    );
    printAnswer(answer, format);
  });
}
