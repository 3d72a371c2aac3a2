import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { RULES } from '../../domain/rulebooks/storm/clauses';
import { followPage } from '../support/manual';

const FOLDER = join(__dirname, '../../docs/rulebooks');
const textOf = (page: string) => readFileSync(join(FOLDER, page), 'utf8');

describe.each(['storm.md', 'research.md'])('%s', (page) => {
  it('runs as printed', () => followPage(`docs/rulebooks/${page}`));

  it('maps its rules to code and tests that exist', () => {
    const text = textOf(page);
    const paths = new Map(
      [...text.matchAll(/^\[(.+)\]: (.+)$/gm)].map(([, name, path]) => [name, path]),
    );
    const cited = [...text.matchAll(/\[([\w.-]+\.ts)\][^:(]/g)].map(([, name]) => name);
    expect(cited.length).toBeGreaterThan(20);
    expect(cited.filter((name) => !existsSync(join(FOLDER, paths.get(name) ?? 'nowhere')))).toEqual(
      [],
    );
  });
});

it('storm.md names every rule that an exception can set aside', () => {
  expect(
    Object.keys(RULES.named).filter((rule) => !textOf('storm.md').includes(`\`${rule}\``)),
  ).toEqual([]);
});
