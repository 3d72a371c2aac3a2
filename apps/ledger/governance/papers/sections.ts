import type { Section } from '../../../../domain/governance/events/minutes';
import { escaped, printablePage } from '../../core/output/html';
import { is } from '../../../../projections/shape';
import { defineTable, type TableOf } from '../../../../projections/table';

/** A label with no lines is left out. */
export const section = (
  heading: string,
  entries: Readonly<Record<string, readonly (string | undefined | false)[]>>,
): Section => ({
  heading,
  entries: Object.entries(entries)
    .map(([label, lines]) => [label, lines.flatMap((line) => line || [])] as const)
    .filter(([, lines]) => lines.length > 0),
});

export const MINUTES = defineTable('MinutesLine', {
  columns: {
    heading: is.text("The section's heading"),
    label: is.text('What the line records'),
    text: is.text('The line'),
  },
});

export const asRows = (sections: readonly Section[]): TableOf<typeof MINUTES> =>
  MINUTES.of(
    sections.flatMap((section) =>
      section.entries.flatMap(([label, lines]) =>
        lines.map((text) => ({ heading: section.heading, label, text })),
      ),
    ),
  );

const LABEL_WIDTH = 15;

export function asText(sections: readonly Section[]): string {
  const indent = `\n${' '.repeat(LABEL_WIDTH)}`;
  const blocks = sections.map((section) =>
    [
      section.heading.replace(/\s+/g, ' '),
      ...section.entries.map(
        ([label, lines]) =>
          `${label}:`.padEnd(LABEL_WIDTH) + lines.join('\n').replaceAll('\n', indent),
      ),
    ].join('\n'),
  );
  // Users' text must not be able to steer a terminal.
  return `${blocks.join('\n\n').replace(/[^\P{Cc}\n]/gu, ' ')}\n`;
}

const STYLE = `body{font:11pt/1.45 Georgia,serif;max-width:46em;margin:2em auto;padding:0 1em}
h2{font-size:1.15em;border-top:1px solid #999;padding-top:.8em;break-after:avoid}
dl{display:grid;grid-template-columns:8em 1fr;gap:.2em 1em}dt{font-weight:bold;grid-column:1}
dd{margin:0;grid-column:2;white-space:pre-wrap;overflow-wrap:anywhere}`;

export function asHtml(sections: readonly Section[]): string {
  const blocks = sections.map((section, at) => {
    const tag = at === 0 ? 'h1' : 'h2';
    const list = section.entries.map(
      ([label, lines]) =>
        `<dt>${label}</dt>${lines.map((line) => `<dd>${escaped(line)}</dd>`).join('')}`,
    );
    return `<${tag}>${escaped(section.heading)}</${tag}>\n<dl>\n${list.join('\n')}\n</dl>`;
  });
  return printablePage(sections[0]!.heading, STYLE, blocks);
}
