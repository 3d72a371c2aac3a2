import { source as axeSource } from 'axe-core';
import type { Browser, Locator, Page } from 'playwright-core';
import { chromiumPath, launchChromium } from './chromium';

/** Under CI a missing Chromium fails these tests. Elsewhere they are skipped. */
export const describeInChromium =
  chromiumPath || process.env.CI === 'true' ? describe : describe.skip;

let browser: Promise<Browser> | undefined;
let faults: string[] = [];

afterEach(async () => {
  for (const context of (await browser)?.contexts() ?? []) await context.close();
  const found = faults;
  faults = [];
  expect(found).toEqual([]);
});
afterAll(async () => (await browser)?.close());

/** A tab of its own. A script error, a breach of policy or a request elsewhere fails the test. */
export async function openTab(address: string, provider?: string) {
  const viewport = { width: 1280, height: 900 };
  const context = await (await (browser ??= launchChromium())).newContext({ viewport });
  const page = await context.newPage();
  page.setDefaultTimeout(45_000);
  page.on('pageerror', (error) => faults.push(String(error.stack)));
  page.on('console', (message) => {
    const isRefusal = message.text().startsWith('Failed to load resource');
    if (message.type() === 'error' && !isRefusal) faults.push(message.text());
  });
  page.on('request', (request) => {
    const { origin, protocol } = new URL(request.url());
    if (protocol !== 'data:' && ![new URL(address).origin, provider].includes(origin))
      faults.push(request.url());
  });
  await page.goto(address);
  return consoleOn(page);
}

/** The console, signed in with a token. */
export async function signIn(url: string, { token }: { token?: string }, hash = '') {
  const tab = await openTab(`${url}/#${hash}`);
  await tab.page.getByLabel('Access token').fill(token!);
  await tab.press('Sign in');
  await tab.menu.waitFor();
  return tab;
}

const named = (name: string | RegExp) => ({ name, exact: true });

function consoleOn(page: Page) {
  const dialog = page.getByRole('dialog');
  const menu = page.getByRole('navigation', named('Main'));
  const table = (name: string) => page.getByRole('table', named(name));
  const press = (name: string, within: Locator | Page = page) =>
    within.getByRole('button', named(name)).click();
  const field = (label: string, within: Locator | Page = dialog) =>
    within.getByLabel(new RegExp(`^${label}( \\(optional\\))?$`));
  const settle = async () => {
    await page.getByRole('heading', { level: 1 }).waitFor();
    await page.locator('.loading').first().waitFor({ state: 'detached' });
  };

  return {
    page,
    dialog,
    menu,
    table,
    press,
    field,
    settle,
    card: (name: string | RegExp) => page.getByRole('region', named(name)),
    see: (text: string | RegExp, within: Locator = page.getByRole('main')) =>
      within.getByText(text).filter({ visible: true }).first().waitFor(),
    follow: (name: string | RegExp, within: Locator = page.getByRole('main')) =>
      within.getByRole('link', named(name)).first().click(),
    async open(name: string) {
      await menu.getByRole('link', named(name)).click();
      await menu.locator('[aria-current=page]', { hasText: name }).waitFor();
    },
    /** Fills in fields by their labels: `true` ticks a box, and a list picks an option. */
    async fill(values: Record<string, string | true>, within: Locator | Page = dialog) {
      for (const [label, value] of Object.entries(values)) {
        const control = field(label, within);
        if (value === true) await within.getByLabel(label).check();
        else if (await control.evaluate((node) => node.tagName === 'SELECT'))
          await control.selectOption(value);
        else await control.fill(value);
      }
    },
    /** Sends the open form, and fails with any refusal's words. */
    async submit(name: string) {
      await press(name, dialog);
      await dialog.locator('form[aria-busy=true]').waitFor({ state: 'detached' });
      expect(await dialog.getByRole('alert').allInnerTexts()).toEqual([]);
      await dialog.waitFor({ state: 'detached' });
      await press('Dismiss');
    },
    /** The text of each cell, row by row. */
    async rows(name: string) {
      await table(name).waitFor();
      const lines = await table(name).locator('tbody tr').allInnerTexts();
      return lines.map((line) => line.split('\t').map((cell) => cell.trim()));
    },
    /** What is said beside a field. */
    async beside(label: string) {
      const control = field(label).and(page.locator('[aria-invalid=true]'));
      return page.locator(`[id="${await control.getAttribute('aria-describedby')}"]`).innerText();
    },
    /** All that axe finds, of any gravity. */
    async accessibilityFaults() {
      await settle();
      if (!(await page.evaluate('"axe" in window'))) await page.evaluate(axeSource);
      const { violations }: any = await page.evaluate('axe.run({ resultTypes: ["violations"] })');
      return violations.map(({ id, nodes }: any) => `${id}: ${nodes[0].html}`);
    },
  };
}

export type Console = ReturnType<typeof consoleOn>;
