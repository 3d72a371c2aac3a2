import { Refusal } from '../../../../domain/refusal';
import { INSIDERS } from '../../../../projections/access/require-role';
import { securityStory, STORY } from '../../../../projections/explanation/security-story';
import { date, verbatim } from '../../core/fields';
import { optional, required } from '../../core/parameters';
import { defineQuery } from '../../core/query';

export const story = defineQuery({
  summary:
    "A security's whole story: its facts, its reviews, and why it entered, left or changed weight",
  path: '/securities/{code}/story',
  roles: INSIDERS,
  parameters: {
    code: required(verbatim, 'A code that it has or had'),
    on: optional(date, 'A date on which it had that code. The default is its latest holder'),
    index: optional(verbatim, 'Also show its weight in this index before and after each change'),
  },
  table: STORY,
  example: 'BHP --index my-index',

  run({ code: asked, on, index }, { view }) {
    const code = asked.toUpperCase();
    const register = view.book.securities;
    const holders = register.holdersOf(code);
    const security = on === undefined ? holders.at(-1)?.security : register.meantBy(code, on);
    if (security === undefined) {
      throw new Refusal(
        'unknown-security',
        `No security had the code ${code}${on ? ` on ${on}` : ''}.`,
        {
          field: 'code',
          remedy: '`index-ledger securities` lists them.',
        },
      );
    }
    const isReused = holders.some((each) => each.security !== security);
    const { name } = register.get(security);
    return STORY.of(securityStory(view, security, index), {
      without: index ? [] : ['before', 'after'],
      notes: isReused
        ? [`${code} has had other holders; this is ${name}. Name a date to see another.`]
        : [],
      details: { security, name },
    });
  },
});
