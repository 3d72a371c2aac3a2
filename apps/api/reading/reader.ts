import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { Actor, Position } from '../../../domain/event';
import { hasRole, INSIDERS } from '../../ledger/access/require-role';
import { isTable } from '../../ledger/answer';
import { Ledger } from '../../ledger/ledger';
import { ask } from '../../ledger/queries/ask';
import type { Query } from '../../ledger/queries/query';
import { HTTP_LIMITS } from '../limits';
import { readRequest } from './read-request';
import { Recent } from './recent';
import { render, type Rendered } from './render';

/** The rows held for readers who are part of the way through an answer's pages. */
const PAGED_ROWS_KEPT = 500_000;
const ENTRY_OVERHEAD_BYTES = 1024;

/** Answers queries, and keeps the answers that depend on nothing but the log and the roles. */
@Injectable()
export class Reader {
  private readonly responses = new Recent<Rendered>(HTTP_LIMITS.cachedBytes);
  private readonly paged = new Recent<Awaited<ReturnType<typeof ask>>>(PAGED_ROWS_KEPT);

  constructor(private readonly ledger: Ledger) {}

  async read(
    name: string,
    query: Query<never>,
    actor: Actor,
    http: FastifyRequest,
  ): Promise<Rendered> {
    const request = readRequest(query, http);
    const { knownAt, paging, format } = request;
    const question = { actor, knownAt, given: paging.given };
    if (!query.timeless || (knownAt !== undefined && !hasRole(actor, INSIDERS)))
      return render(name, await ask(this.ledger, query, question), request);

    const history = await this.historyAt(knownAt);
    const responseKey = `${history} ${actor.roles.join()} ${format} ${http.url}`;
    const kept = this.responses.get(responseKey);
    if (kept) return kept;

    const answerKey = `${history} ${actor.roles.join()} ${name} ${JSON.stringify(paging.given)}`;
    const answered = this.paged.get(answerKey) ?? (await ask(this.ledger, query, question));
    const response = render(name, answered, request);
    // If the log grew meanwhile, the answer may be from a later position than its keys say.
    if (history === (await this.historyAt(knownAt))) {
      const size = response.body.length + responseKey.length + ENTRY_OVERHEAD_BYTES;
      this.responses.set(responseKey, response, size);
      if (response.headers.link && isTable(answered.answer))
        this.paged.set(answerKey, answered, answered.answer.rows.length + 1000);
    }
    return response;
  }

  /** Names the events that an answer is from: a position, and the hash of all that leads to it. */
  private async historyAt(knownAt: string | undefined): Promise<string> {
    const position: Position = (await this.ledger.view(knownAt)).book.head;
    return `${position} ${this.ledger.storage.local.chain(position).toString('base64')}`;
  }
}
