import { escaped, printablePage } from '../../core/output/html';
import { CATEGORIES, type Entry } from '../../../../projections/answers/audit-entries';
import {
  dayInWords,
  momentInWords,
  withDaysInWords,
  withSydneyTimes,
} from '../../../../domain/calendar/date-words';
import type { Names } from '../../../../domain/names';

const STYLE = `@page{size:A4 landscape;margin:15mm}
body{font:10pt/1.4 Georgia,serif;max-width:80em;margin:2em auto;padding:0 1em;color:#111;background:#fff}
h2{font-size:1.2em;margin-top:1.6em;break-after:avoid}
table{border-collapse:collapse;width:100%;table-layout:fixed}tr{break-inside:avoid}
th,td{border-top:1px solid #999;padding:.35em .6em .35em 0;text-align:left;vertical-align:top}
td,p{white-space:pre-wrap;overflow-wrap:anywhere}small{display:block;color:#444}
th:nth-child(1){width:9%}th:nth-child(2){width:12%}th:nth-child(4){width:17%}th:nth-child(6){width:14%}`;

/** A body is given by its id, alone or before its votes. */
const A_BODY = /^\S+(?= \(|$)/;

const HEADINGS = ['When', 'Subject', 'What', 'Who', 'Why', 'Record'];

/** The report with a table for each category. One with no entries says so. */
export function reportPage(
  title: string,
  notes: readonly string[],
  entries: readonly Entry[],
  names: Names,
): string {
  const sections = Object.entries(CATEGORIES).map(([category, heading]) => {
    const rows = entries
      .filter((entry) => entry.category === category)
      .map((entry) => rowOf(entry, names));
    const head = HEADINGS.map((each) => `<th scope="col">${each}</th>`).join('');
    const table = `<table>\n<thead><tr>${head}</tr></thead>\n<tbody>\n${rows.join('\n')}\n</tbody>\n</table>`;
    return `<h2>${heading} (${rows.length})</h2>\n${rows.length > 0 ? table : '<p>None.</p>'}`;
  });
  return printablePage(title, STYLE, [
    `<main>\n<h1>${escaped(title)}</h1>`,
    ...notes.map((note) => `<p>${escaped(note)}</p>`),
    ...sections,
    '</main>',
  ]);
}

function rowOf(entry: Entry, names: Names): string {
  const { event, recorded, recorder, decision } = entry;
  const cells = [
    [dayInWords(entry.date)],
    [entry.subject, entry.family?.split(' ').map(names.family).join(', ')],
    [withDaysInWords(withSydneyTimes(entry.what))],
    [entry.who?.replace(A_BODY, names.body)],
    [entry.why, [entry.clause, decision && `decision ${decision}`].filter(Boolean).join('; ')],
    event ? [`Event ${event}`, `${momentInWords(recorded!)}, by ${recorder}`] : [],
  ].map(
    ([text = '', aside]) =>
      `<td>${escaped(text)}${aside ? `<small>${escaped(aside)}</small>` : ''}</td>`,
  );
  return `<tr>${cells.join('')}</tr>`;
}
