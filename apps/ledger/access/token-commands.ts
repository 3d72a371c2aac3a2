import { DAY_MS } from '../../../domain/calendar/market-date';
import { addMs, type Moment } from '../../../domain/calendar/moment';
import { draft, type Role, ROLES } from '../../../domain/event';
import { Refusal } from '../../../domain/refusal';
import type { Command } from '../core/command';
import { Field, Optional } from '../core/field-declarations';
import { integer, listOf, moment, oneOf, text } from '../core/fields';
import { accessGranted, accessRevoked } from '../../../domain/access/grants';
import type { Book } from '../../../projections/book';
import { grants } from '../../../projections/access/grants';
import { mintToken, storeHash } from './tokens';

const DEFAULT_DAYS = 90;
const MAX_DAYS = 3660;

class CreateToken {
  @Field(text(), 'Who will use it. Their events are recorded under this name')
  name!: string;

  @Field(listOf(oneOf(ROLES), 1, ROLES.length), 'What they may do')
  roles!: Role[];

  @Optional(integer(1, MAX_DAYS), `How many days it lasts. The default is ${DEFAULT_DAYS}`)
  days?: number;

  @Optional(moment, 'When it expires, in place of days')
  expires?: Moment;

  @Optional(listOf(text(64)), 'For a subscriber: the only families that it shows')
  families?: string[];
}

function expiryOf({ days, expires }: CreateToken, now: Moment): Moment {
  const refusal = (message: string): Refusal =>
    new Refusal('bad-expiry', message, {
      field: 'expires',
      remedy: 'Give a number of days, or a time to come.',
    });
  if (expires === undefined) return addMs(now, (days ?? DEFAULT_DAYS) * DAY_MS);
  if (days !== undefined) throw refusal('A token takes days or expires, not both.');
  if (expires <= now) throw refusal(`${expires} has passed.`);
  return expires;
}

function familiesOf({ families, roles }: CreateToken, book: Book): string[] | undefined {
  if (!families || roles.every((role) => role === 'subscriber'))
    return families && [...new Set(families)].map((id) => book.family(id).id);
  throw new Refusal('invalid-command', "Only a subscriber's token can be limited to families.", {
    field: 'families',
    remedy: 'Leave out the families, or every other role.',
  });
}

export const createToken: Command<CreateToken> = {
  name: 'create-token',
  summary: 'Give someone access. The token is shown once, and only its hash is kept',
  roles: ['admin'],
  body: CreateToken,
  example: { name: 'Price feed', roles: ['operator'], days: 30 },
  async run(body, transaction) {
    const expires = expiryOf(body, transaction.now);
    const roles = ROLES.filter((role) => body.roles.includes(role));
    const { id, token } = mintToken();
    const families = familiesOf(body, transaction.book);
    const grant = { token: id, name: body.name, roles, families, expires };
    transaction.emit(draft(accessGranted, { date: transaction.today }, grant));
    const summary = `${accessGranted.describe(grant)}.`;
    if (transaction.dryRun) return { summary };
    await storeHash(transaction.blobs, id, token);
    return { summary, id, secret: token, details: { expires } };
  },
};

class RevokeToken {
  @Field(text(64), "The token's id, as the list of tokens shows it")
  token!: string;

  @Optional(text(1000), 'Why it is revoked')
  reason?: string;
}

export const revokeToken: Command<RevokeToken> = {
  name: 'revoke-token',
  summary: 'End the access that a token gives, at once',
  roles: ['admin'],
  body: RevokeToken,
  example: { token: '3f9a1c0b7d2e', reason: 'Left the committee' },
  run({ token, reason }, transaction) {
    const grant = transaction.book.project(grants).get(token);
    if (!grant) {
      throw new Refusal('unknown-token', 'There is no token with that id.', {
        field: 'token',
        remedy: 'Give the id that `token list` shows: the part between the underscores.',
      });
    }
    if (grant.revoked) return { summary: `Token ${token} is already revoked.` };
    const revocation = { token, name: grant.name, reason };
    transaction.emit(draft(accessRevoked, { date: transaction.today }, revocation));
    return { summary: `${accessRevoked.describe(revocation)}.` };
  },
};
