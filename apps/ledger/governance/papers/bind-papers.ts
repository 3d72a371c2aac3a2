import { isUtf8 } from 'node:buffer';
import { PageSizes, PDFDocument } from '@cantoo/pdf-lib';
import { asPdf } from './pdf';
import { section } from './sections';

export interface BoundPaper {
  readonly name: string;
  readonly content: Buffer;
}

const MAX_TEXT_BYTES = 200_000;
const MARGIN = 40;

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
    const pages = text === undefined ? await pagesOf(content).catch(() => undefined) : undefined;
    const note = pages
      ? 'It follows, and is attached to this file.'
      : 'It is attached to this file.';
    const cover = await asPdf([section(heading, { Note: [note], Text: [text] })], created);
    for (const part of pages ? [cover, pages] : [cover]) {
      const source = await PDFDocument.load(part);
      for (const page of await pack.copyPages(source, source.getPageIndices())) pack.addPage(page);
    }
    await pack.attach(content, name, { creationDate: created, modificationDate: created });
  }
  return Buffer.from(await pack.save());
}

const isText = (content: Buffer): boolean =>
  content.length <= MAX_TEXT_BYTES && isUtf8(content) && !content.includes(0) && !isPdf(content);

const isPdf = (content: Buffer): boolean => content.subarray(0, 1024).includes('%PDF-');

/** It throws for a file of any other kind, and for one that is damaged or has a password. */
async function pagesOf(content: Buffer): Promise<Uint8Array> {
  const drawn = await PDFDocument.create();
  if (isPdf(content)) {
    const source = await PDFDocument.load(content);
    for (const page of source.getPages().filter(({ node }) => node.Contents())) {
      const embedded = await drawn.embedPage(page);
      const copy = drawn.addPage([embedded.width, embedded.height]);
      copy.drawPage(embedded);
      copy.setRotation(page.getRotation());
    }
  } else {
    const bytes = new Uint8Array(content);
    const picture = await (bytes[0] === 0xff ? drawn.embedJpg(bytes) : drawn.embedPng(bytes));
    const [width, height] = PageSizes.A4;
    const size = picture.scaleToFit(width - 2 * MARGIN, height - 2 * MARGIN);
    drawn
      .addPage(PageSizes.A4)
      .drawImage(picture, { x: MARGIN, y: height - MARGIN - size.height, ...size });
  }
  return drawn.save();
}
