import { isUtf8 } from 'node:buffer';
import { PageSizes, PDFDict, PDFDocument, PDFName, type PDFPage } from '@cantoo/pdf-lib';
import { asPdf } from './pdf';
import { section } from './sections';

export interface BoundPaper {
  readonly name: string;
  readonly content: Buffer;
}

const MAX_TEXT_BYTES = 200_000;
const MARGIN = 40;

const ATTACHED = 'It is attached to this file.';
const FOLLOWS = 'It follows, and is attached to this file.';
const ELSEWHERE = "It is attached to this file, and is on the meeting's page in the console.";

/** A paper's pages, if they can be shown, and what its cover says of them. */
interface Showing {
  readonly pages?: Uint8Array;
  readonly note: string;
}

/**
 * Puts each paper after a pack's own pages: as pages if it is a PDF, a picture or short text, and in any
 * case as an attached file. Pages are drawn afresh, which leaves their scripts and forms behind.
 */
export async function bindPapers(
  own: Buffer,
  papers: readonly BoundPaper[],
  created: Date,
): Promise<Buffer> {
  if (papers.length === 0) return own;
  const pack = await PDFDocument.load(own, { updateMetadata: false });
  for (const [at, { name, content }] of papers.entries()) {
    const heading = `Paper ${at + 1}: ${name}`;
    const text = isText(content) ? content.toString() : undefined;
    const { pages, note }: Showing =
      text === undefined ? await showingOf(content) : { note: ATTACHED };
    const cover = await asPdf([section(heading, { Note: [note], Text: [text] })], created);
    for (const part of pages ? [cover, pages] : [cover]) {
      const source = await PDFDocument.load(part);
      for (const page of await pack.copyPages(source, source.getPageIndices())) pack.addPage(page);
    }
    const isShared = papers.some((other, place) => place !== at && other.name === name);
    await pack.attach(content, isShared ? `Paper ${at + 1} ${name}` : name, {
      creationDate: created,
      modificationDate: created,
    });
  }
  return Buffer.from(await pack.save());
}

const isText = (content: Buffer): boolean =>
  content.length <= MAX_TEXT_BYTES && isUtf8(content) && !content.includes(0) && !isPdf(content);

const isPdf = (content: Buffer): boolean => content.subarray(0, 1024).includes('%PDF-');

async function showingOf(content: Buffer): Promise<Showing> {
  try {
    return await (isPdf(content) ? redrawn(content) : pictured(content));
  } catch {
    const cause = !isPdf(content)
      ? 'A file of its kind or size cannot be shown here.'
      : content.includes('/Encrypt')
        ? 'It needs a password, so it cannot be shown here.'
        : 'It is damaged or has no pages, so it cannot be shown here.';
    return { note: `${cause} ${ELSEWHERE}` };
  }
}

async function redrawn(content: Buffer): Promise<Showing> {
  // A file that only restricts copying or printing opens with an empty password.
  const source = await PDFDocument.load(content, { password: '' });
  fixFormEntries(source);
  const pages = source.getPages().filter(({ node }) => node.Contents());
  if (pages.length === 0) throw new Error('It has no pages.');
  const drawn = await PDFDocument.create();
  for (const page of pages) {
    const { x, y, width, height } = page.getCropBox();
    const shown = { left: x, bottom: y, right: x + width, top: y + height };
    const copy = drawn.addPage([width, height]);
    copy.drawPage(await drawn.embedPage(page, shown));
    copy.setRotation(page.getRotation());
  }
  const note = source.getPages().some(isMarkedUp)
    ? `${FOLLOWS} Its comments, stamps and signatures show only in the attached copy.`
    : FOLLOWS;
  return { pages: await drawn.save(), note };
}

/** What was typed into a form lies over its page, and would be left behind with the form. */
function fixFormEntries(source: PDFDocument): void {
  try {
    source.getForm().flatten({ updateFieldAppearances: false });
  } catch {
    // Its fields then remain as marks, of which the cover tells.
  }
}

const isMarkedUp = ({ node }: PDFPage): boolean =>
  (node.Annots()?.asArray() ?? []).some((each) => {
    const mark = node.context.lookup(each);
    return mark instanceof PDFDict && mark.get(PDFName.of('Subtype')) !== PDFName.of('Link');
  });

async function pictured(content: Buffer): Promise<Showing> {
  const drawn = await PDFDocument.create();
  const bytes = new Uint8Array(content);
  const picture = await (bytes[0] === 0xff ? drawn.embedJpg(bytes) : drawn.embedPng(bytes));
  const [width, height] = PageSizes.A4;
  const size = picture.scaleToFit(width - 2 * MARGIN, height - 2 * MARGIN);
  drawn
    .addPage(PageSizes.A4)
    .drawImage(picture, { x: MARGIN, y: height - MARGIN - size.height, ...size });
  return { pages: await drawn.save(), note: FOLLOWS };
}
