import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { followPage } from '../support/manual';

const PROJECT = join(__dirname, '../..');
const INDEX = 'docs/README.md';
const PAGES = [
  'README.md',
  ...readdirSync(join(PROJECT, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const WRITTEN = PAGES.filter((page) => !page.startsWith('docs/reference/'));
/** It has a test of its own, which follows it from the packed package. */
const WALK_THROUGH = 'docs/tutorials/walk-through.md';

const read = (page: string) => readFileSync(join(PROJECT, page), 'utf8');
const exists = (...path: string[]) => existsSync(join(PROJECT, ...path));

const anchorsOf = (page: string) =>
  [...read(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading!
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

const linksOf = (page: string) =>
  [...read(page).matchAll(/\]\(([^)\s]+)\)|^\[[^\]]+\]: (\S+)/gm)]
    .map(([, inline, listed]) => (inline ?? listed)!)
    .filter((link) => !/^https?:/.test(link))
    .map((link) => link.split('#'))
    .map(([file, anchor]) => ({ target: file ? join(dirname(page), file) : page, anchor }));

test.each(WRITTEN.filter((page) => page !== WALK_THROUGH && read(page).includes('```console')))(
  'the commands of %s run as printed',
  (page) => followPage(page),
);

test('the reference pages are those that the declarations give', () => {
  const check = ['scripts/reference.mjs', '--check'];
  const { status, stderr } = spawnSync(process.execPath, check, { cwd: PROJECT, encoding: 'utf8' });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});

test('the index lists every page', () => {
  const listed = ['README.md', INDEX, ...linksOf(INDEX).map(({ target }) => target)];
  expect(PAGES.filter((page) => !listed.includes(page))).toEqual([]);
});

test.each(PAGES)('the links of %s lead somewhere in the package', (page) => {
  const packed: string[] = ['README.md', ...JSON.parse(read('package.json')).files];
  const broken = linksOf(page).filter(
    ({ target, anchor }) =>
      !exists(target) ||
      packed.every((part) => relative(part, target).startsWith('..')) ||
      (anchor && !anchorsOf(target).includes(anchor)),
  );
  expect(broken).toEqual([]);
});

test.each(WRITTEN)('the paths of %s are in the project, or in a folder that it names', (page) => {
  const quoted = [...read(page).matchAll(/`([\w./-]+)`/g)].map(([, path]) => path!);
  const full = quoted.filter((path) =>
    /^(apps|deploy|domain|examples|migrations|projections|scripts|test)\//.test(path),
  );
  const short = quoted.filter((path) => /\.tsx?$/.test(path) && !full.includes(path));
  expect([
    ...full.filter((path) => !exists(path)),
    ...short.filter((path) => !full.some((folder) => exists(folder, path))),
  ]).toEqual([]);
});
