import {
  Document,
  Footer,
  HeadingLevel,
  Packer,
  PageNumber,
  Paragraph,
  Tab,
  TabStopType,
  TextRun,
} from 'docx';
import type { Section } from '../../../../domain/governance/events/minutes';

/** In twentieths of a point. */
const LABEL_WIDTH = 1900;

/** XML cannot hold most control characters. */
const writable = (text: string): string => text.replace(/[^\P{Cc}\n]|[\ufffe\uffff]/gu, ' ');

function entry(label: string, line: string): Paragraph {
  return new Paragraph({
    indent: { left: LABEL_WIDTH, hanging: LABEL_WIDTH },
    tabStops: [{ type: TabStopType.LEFT, position: LABEL_WIDTH }],
    spacing: { before: label ? 100 : 40 },
    children: [
      new TextRun({ bold: true, children: [label, new Tab()] }),
      ...writable(line)
        .split('\n')
        .map((text, at) => new TextRun({ text, break: at > 0 ? 1 : 0 })),
    ],
  });
}

const headingStyle = (size: number): { run: object } => ({
  run: { size, bold: true, color: '16202A' },
});

function footer(title: string): Footer {
  const children = [`${title}. Page `, PageNumber.CURRENT, ' of ', PageNumber.TOTAL_PAGES];
  return new Footer({
    children: [new Paragraph({ children: [new TextRun({ children, size: 16, color: '5A6672' })] })],
  });
}

export function asWord(sections: readonly Section[]): Promise<Buffer> {
  const title = writable(sections[0]!.heading);
  const children = sections.flatMap(({ heading, entries }, at) => [
    new Paragraph({
      text: writable(heading),
      heading: at === 0 ? HeadingLevel.HEADING_1 : HeadingLevel.HEADING_2,
      spacing: { before: at === 0 ? 0 : 320, after: 80 },
      keepNext: true,
    }),
    ...entries.flatMap(([label, lines]) => lines.map((line, nth) => entry(nth ? '' : label, line))),
  ]);
  return Packer.toBuffer(
    new Document({
      title,
      creator: 'Index Ledger',
      styles: {
        default: {
          document: { run: { font: 'Calibri', size: 21 } },
          heading1: headingStyle(32),
          heading2: headingStyle(24),
        },
      },
      sections: [{ children, footers: { default: footer(title) } }],
    }),
  );
}
