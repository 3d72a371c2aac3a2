import type { Section } from '../../../../domain/governance/events/minutes';

export interface Lettering {
  hasGlyphForCodePoint(codePoint: number): boolean;
}

export const LACKING_LETTERS: Section = {
  heading: 'Letters that this file cannot show',
  entries: [
    [
      'Note',
      [
        'Where its font lacks a letter, the Unicode number stands in brackets. The console and the Word minutes show the letters themselves.',
      ],
    ],
  ],
};

/** Control characters have no shape. */
export const withoutControls = (text: string): string =>
  text.replace(/\r\n/g, '\n').replace(/[^\P{Cc}\n]/gu, ' ');

/** A space between two words of Hebrew, or two of Arabic. */
const RIGHT_TO_LEFT_SPACE =
  /(?<=\p{sc=Hebrew}) (?=\p{sc=Hebrew})|(?<=\p{sc=Arabic}) (?=\p{sc=Arabic})/gu;
const BEYOND_ASCII = /[^\p{ASCII}\p{Default_Ignorable_Code_Point}]/gu;

const has = (font: Lettering, letter: string): boolean =>
  font.hasGlyphForCodePoint(letter.codePointAt(0)!);

const numberOf = (letter: string): string =>
  `[U+${letter.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}]`;

export const lacksLetters = (font: Lettering, text: string): boolean =>
  text.match(BEYOND_ASCII)?.some((letter) => !has(font, letter)) ?? false;

/**
 * Text that a font can show with nothing lost. Words are set from left to right, so those that run the
 * other way are joined into one.
 */
export const inLettersOf = (font: Lettering, text: string): string =>
  withoutControls(text)
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
    .replace(BEYOND_ASCII, (letter) => (has(font, letter) ? letter : numberOf(letter)))
    .replace(/(?<=\[U\+[\dA-F]+)\]\[(?=U\+)/g, ' ')
    .replace(RIGHT_TO_LEFT_SPACE, '\u00a0');
