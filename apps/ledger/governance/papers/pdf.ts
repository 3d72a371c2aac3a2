import PDFDocument from 'pdfkit';
import {
  inLettersOf,
  LACKING_LETTERS,
  type Lettering,
  lacksLetters,
  withoutControls,
} from './lettering';
import type { Section } from '../../../../domain/governance/events/minutes';

export interface Grid {
  readonly caption: string;
  /** Each heading, with its column's share of the width. */
  readonly columns: Readonly<Record<string, number>>;
  readonly rows: readonly (readonly string[])[];
}

export interface Part extends Section {
  readonly grids?: readonly Grid[];
  readonly startsPage?: boolean;
}

type Sheet = InstanceType<typeof PDFDocument>;

// The fonts that every reader has lack most letters beyond Western Europe's.
const fontFile = (name: string): string => require.resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`);

const MARGIN = 56;
const LABEL_WIDTH = 92;
const [INK, FAINT, RULE] = ['#16202a', '#5a6672', '#c9d0d6'];

const fontOf = (sheet: Sheet): Lettering =>
  (sheet as unknown as { _font: { font: Lettering } })._font.font;

/** In the font that the sheet is set to. */
const printable = (sheet: Sheet, text: string): string => inLettersOf(fontOf(sheet), text);

/** A4 pages, each with the title and its number at the foot. The first part's heading is the title. */
export async function asPdf(parts: readonly Part[], created: Date): Promise<Buffer> {
  const title = withoutControls(parts[0]!.heading);
  const sheet = new PDFDocument({
    ...{ size: 'A4', margin: MARGIN, bufferPages: true, lang: 'en-AU', displayTitle: true },
    font: fontFile('DejaVuSansCondensed'),
    info: { Title: title, Creator: 'Index Ledger', CreationDate: created },
  });
  sheet.registerFont('plain', fontFile('DejaVuSansCondensed'));
  sheet.registerFont('bold', fontFile('DejaVuSansCondensed-Bold'));
  parts.forEach((part, at) => writePart(sheet, part, at === 0));
  if (lacksLetters(fontOf(sheet.font('plain')), JSON.stringify(parts)))
    writePart(sheet, LACKING_LETTERS, false);

  const { count } = sheet.bufferedPageRange();
  for (let at = 0; at < count; at++) {
    const { margins, height } = sheet.switchToPage(at) && sheet.page;
    margins.bottom = 0;
    sheet.font('plain').fontSize(7.5).fillColor(FAINT);
    const foot = { width: widthOf(sheet) - 70, height: 10, ellipsis: true };
    sheet.text(printable(sheet, title.replace(/\s+/g, ' ')), MARGIN, height - 36, foot);
    if (count > 1)
      sheet.text(`Page ${at + 1} of ${count}`, MARGIN, height - 36, { align: 'right' });
  }
  sheet.end();
  const chunks: Buffer[] = [];
  for await (const chunk of sheet) chunks.push(chunk as Buffer);
  return Buffer.concat(chunks);
}

const widthOf = ({ page }: Sheet): number => page.width - 2 * MARGIN;

function keepRoom(sheet: Sheet, points: number): boolean {
  if (sheet.y + points <= sheet.page.maxY()) return false;
  sheet.addPage();
  return true;
}

function rule(sheet: Sheet): void {
  const { y } = sheet;
  sheet
    .moveTo(MARGIN, y)
    .lineTo(MARGIN + widthOf(sheet), y)
    .lineWidth(0.5)
    .stroke(RULE);
}

function writePart(
  sheet: Sheet,
  { heading, entries, grids = [], startsPage }: Part,
  isFirst: boolean,
): void {
  if (startsPage) sheet.addPage();
  else if (!isFirst && !keepRoom(sheet, 90)) sheet.y += 14;
  sheet.outline.addItem(withoutControls(heading));
  sheet
    .font('bold')
    .fontSize(isFirst ? 16 : 11.5)
    .fillColor(INK);
  sheet.text(printable(sheet, heading), MARGIN, sheet.y, { width: widthOf(sheet) });
  sheet.y += 4;
  rule(sheet);
  sheet.y += 7;

  for (const [label, lines] of entries) {
    keepRoom(sheet, 26);
    const { y } = sheet;
    sheet
      .font('bold')
      .fontSize(9)
      .fillColor(FAINT)
      .text(label, MARGIN, y, { width: LABEL_WIDTH - 6 });
    sheet.y = y;
    sheet.font('plain').fontSize(9.5).fillColor(INK);
    const body = { width: widthOf(sheet) - LABEL_WIDTH, lineGap: 1, paragraphGap: 2.5 };
    for (const line of lines)
      sheet.text(printable(sheet, line), MARGIN + LABEL_WIDTH, sheet.y, body);
    sheet.y += 4;
  }
  for (const grid of grids) writeGrid(sheet, grid);
}

const isNumber = (cell: string): boolean => /^(-?[\d,.]+%?)?$/.test(cell);

function writeGrid(sheet: Sheet, { caption, columns, rows }: Grid): void {
  const total = Object.values(columns).reduce((sum, share) => sum + share, 0);
  const widths = Object.values(columns).map((share) => (share / total) * widthOf(sheet));
  const styles = widths.map((width, at) => ({
    width: width - 8,
    align: rows.every((row) => isNumber(row[at]!)) ? ('right' as const) : ('left' as const),
  }));
  const writeRow = (cells: readonly string[], font: string): void => {
    sheet.font(font).fontSize(8);
    const height = Math.max(
      ...cells.map((cell, at) => sheet.heightOfString(printable(sheet, cell), styles[at])),
    );
    if (keepRoom(sheet, height + 6)) writeRow(Object.keys(columns), 'bold');
    const top = sheet.y + 3;
    let left = MARGIN;
    sheet.font(font).fillColor(INK);
    cells.forEach((cell, at) => {
      sheet.text(printable(sheet, cell), left, top, styles[at]);
      left += widths[at]!;
    });
    sheet.y = top + height + 3;
    rule(sheet);
  };
  if (!keepRoom(sheet, 70)) sheet.y += 8;
  sheet.font('bold').fontSize(9).fillColor(FAINT).text(caption, MARGIN, sheet.y);
  sheet.y += 2;
  writeRow(Object.keys(columns), 'bold');
  for (const row of rows) writeRow(row, 'plain');
  sheet.y += 6;
}
