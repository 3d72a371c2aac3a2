import { InvalidArgumentError, Option } from 'commander';
import { type Control, CONTROL_NAMES } from '../../domain/access/controls';

const CHOICES = `${CONTROL_NAMES.join(', ')}, separated by commas, or all`;

function controlsNamed(text: string, earlier: readonly Control[] = []): Control[] {
  const named = text.split(',').flatMap((each) => {
    const name = each.trim();
    const controls = CONTROL_NAMES.filter((control) => name === 'all' || control === name);
    if (controls.length === 0) throw new InvalidArgumentError(`Give ${CHOICES}.`);
    return controls;
  });
  return [...new Set([...earlier, ...named])];
}

/** An option such as `--on`, whose value is a list of controls. */
export const controlsOption = (flag: string, purpose: string): Option =>
  new Option(`${flag} <names>`, `${purpose}: ${CHOICES}`).argParser(controlsNamed);
