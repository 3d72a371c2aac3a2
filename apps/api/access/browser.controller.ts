import type { IncomingHttpHeaders } from 'node:http';
import { Body, Controller, Delete, Get, Headers, Post } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import type { Moment } from '../../../domain/calendar/moment';
import type { Actor } from '../../../domain/event';
import { Refusal } from '../../../domain/refusal';
import { EVERYONE } from '../../../projections/access/require-role';
import type { Attempt } from '../../ledger/access/code-flow';
import { SESSION_MS } from '../../ledger/access/sessions';
import type { Bearer } from '../../ledger/access/tokens';
import { Field, type Value } from '../../ledger/core/field-declarations';
import { text } from '../../ledger/core/fields';
import { Allow, Caller, Public } from '../http/allow';
import { ReadsBody } from '../http/body';
import { Reply } from '../http/reply';
import { cookieFor, cookieIn, requireConsole } from './cookies';
import { Credentials } from './credentials';

const BODY_BYTES = 16 * 1024;
/** The time allowed at the provider. */
const ATTEMPT_MS = 15 * 60_000;

const address: Value<string> = {
  ...text(1000),
  wanted: 'an http or https address with no query',
  accepts: (given) =>
    text(1000).accepts(given) &&
    /^https?:[^?#]+$/.test(String(given)) &&
    URL.canParse(String(given)),
};

class Departure {
  @Field(address, "The console's address")
  returnTo!: string;
}

class Return {
  @Field(text(BODY_BYTES), 'The query string with which the provider sent the browser back')
  answer!: string;
}

/** How the console gets and gives up its cookie. Like its files, this is no part of the API. */
@ApiExcludeController()
@Controller()
export class BrowserController {
  constructor(private readonly credentials: Credentials) {}

  @Post('session')
  @Allow(EVERYONE)
  open(
    @Caller() { actor, expires }: Bearer,
    @Headers() headers: IncomingHttpHeaders,
  ): Promise<Reply> {
    return this.signIn(headers, actor, expires);
  }

  @Delete('session')
  @Public()
  async close(@Headers() headers: IncomingHttpHeaders): Promise<Reply> {
    requireConsole(headers);
    await this.endSession(headers);
    return new Reply(undefined, { 'set-cookie': cookieFor(headers, 'session', '', 0) }, 204);
  }

  @Get('sign-on')
  @Public()
  offer(): { offered: boolean } {
    return { offered: this.credentials.offersSignOn };
  }

  @Post('sign-on')
  @Public()
  @ReadsBody(BODY_BYTES)
  async leave(
    @Body() { returnTo }: Departure,
    @Headers() headers: IncomingHttpHeaders,
  ): Promise<Reply> {
    requireConsole(headers);
    const { url, attempt } = await (await this.credentials.codeFlow()).begin(returnTo);
    const cookie = cookieFor(headers, 'sign-on', JSON.stringify(attempt), ATTEMPT_MS);
    return new Reply({ url }, { 'set-cookie': cookie });
  }

  @Post('signed-on')
  @Public()
  @ReadsBody(BODY_BYTES)
  async return(
    @Body() { answer }: Return,
    @Headers() headers: IncomingHttpHeaders,
  ): Promise<Reply> {
    const actor = await (await this.credentials.codeFlow()).finish(attemptIn(headers), answer);
    return this.signIn(headers, actor);
  }

  private async signIn(headers: IncomingHttpHeaders, actor: Actor, until?: Moment): Promise<Reply> {
    await this.endSession(headers);
    const secret = await this.credentials.sessions.open(actor, until);
    const cookies = [
      cookieFor(headers, 'session', secret, SESSION_MS),
      cookieFor(headers, 'sign-on', '', 0),
    ];
    return new Reply(undefined, { 'set-cookie': cookies }, 204);
  }

  private async endSession(headers: IncomingHttpHeaders): Promise<void> {
    const secret = cookieIn(headers, 'session');
    if (secret) await this.credentials.sessions.close(secret);
  }
}

function attemptIn(headers: IncomingHttpHeaders): Attempt {
  const kept = cookieIn(headers, 'sign-on');
  try {
    const attempt = JSON.parse(kept!) as Attempt;
    const { state, nonce, verifier, returnTo } = attempt;
    if (state && nonce && verifier && address.accepts(returnTo)) return attempt;
  } catch {
    // One that cannot be read is as good as none.
  }
  throw new Refusal('sign-on-failed', 'This browser began no sign-on, or it took too long.', {
    remedy: 'Sign on again.',
  });
}
