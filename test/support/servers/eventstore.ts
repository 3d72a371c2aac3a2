import { randomBytes } from 'node:crypto';
import { promisify } from 'node:util';
import { GossipService } from '@eventstore/db-client/generated/gossip_grpc_pb';
import { ServerFeaturesService } from '@eventstore/db-client/generated/serverfeatures_grpc_pb';
import {
  SupportedMethod,
  SupportedMethods,
} from '@eventstore/db-client/generated/serverfeatures_pb';
import { StreamsService } from '@eventstore/db-client/generated/streams_grpc_pb';
import { DeleteResp } from '@eventstore/db-client/generated/streams_pb';
import { Server, ServerCredentials, status } from '@grpc/grpc-js';
import { MemoryStreams, type Proposed } from './eventstore-streams';
import * as wire from './eventstore-wire';
import { LOOPBACK } from './ports';

interface Options {
  /** Real servers advertise BatchAppend, and the client then prefers it. */
  batchAppend?: boolean;
  tls?: { key: Buffer; certificate: Buffer; login: string };
  /** Makes this a follower, which sends a call that requires the leader to that port. */
  leaderPort?: number;
  /** The nodes of a cluster share their streams. */
  memory?: MemoryStreams;
}

/** Stands in for EventStoreDB: the client's own gRPC services, served on a loopback port. */
export class LoopbackEventStore {
  port = 0;
  readonly memory: MemoryStreams;
  /** The port that gossip gives for this node, if that is a relay's. */
  advertised?: number;
  readonly appends = { plain: 0, batch: 0, withoutRevision: 0 };
  private server?: Server;

  constructor(readonly options: Options = {}) {
    this.memory = options.memory ?? new MemoryStreams().setMaxListeners(0);
  }

  get url() {
    return `esdb://${LOOPBACK}:${this.port}?tls=false`;
  }

  async start() {
    const { tls } = this.options;
    const server = (this.server = new Server());
    const guarded = (handle) => (call, answer) => {
      const refusal = this.refusal(call.metadata.getMap());
      if (!refusal) handle.call(this, call, answer);
      else if (answer) answer(refusal);
      else call.emit('error', refusal);
    };
    server.addService(ServerFeaturesService, { getSupportedMethods: this.features.bind(this) });
    server.addService(GossipService, {
      read: (_call, answer) =>
        answer(null, wire.gossip(this.advertised ?? this.port, this.options.leaderPort)),
    });
    server.addService(StreamsService, {
      read: guarded(this.read),
      append: guarded(this.append),
      delete: guarded(this.delete),
      ...(this.options.batchAppend !== false && { batchAppend: guarded(this.batchAppend) }),
    });
    const credentials = tls
      ? ServerCredentials.createSsl(null, [{ private_key: tls.key, cert_chain: tls.certificate }])
      : ServerCredentials.createInsecure();
    const bind = promisify(server.bindAsync.bind(server));
    this.port = await bind(`${LOOPBACK}:${this.port}`, credentials);
    return this;
  }

  /** What was written is kept for the next `start`. */
  stop() {
    this.server?.forceShutdown();
  }

  private refusal(headers) {
    const { tls, leaderPort } = this.options;
    if (tls && headers.authorization !== `Basic ${Buffer.from(tls.login).toString('base64')}`) {
      return wire.failure(status.PERMISSION_DENIED, { exception: 'access-denied' });
    }
    if (!leaderPort || headers['requires-leader'] !== 'true') return undefined;
    return wire.failure(status.NOT_FOUND, {
      exception: 'not-leader',
      'leader-endpoint-host': LOOPBACK,
      'leader-endpoint-port': `${leaderPort}`,
    });
  }

  private features(_call, answer) {
    const methods = new SupportedMethods();
    if (this.options.batchAppend !== false) {
      const service = 'event_store.client.streams.streams';
      methods.addMethods(
        new SupportedMethod().setServiceName(service).setMethodName('batchappend'),
      );
    }
    answer(null, methods);
  }

  private write(options, events: Proposed[]) {
    const expected = wire.expectedRevision(options);
    const isMetadata = wire.streamName(options).startsWith('$$');
    if (!isMetadata && (expected === 'any' || expected === 'exists'))
      this.appends.withoutRevision++;
    return this.memory.append(wire.streamName(options), expected, events);
  }

  private append(call, answer) {
    let options;
    const events: Proposed[] = [];
    call.on('data', (request) => {
      if (request.hasOptions()) options = request.getOptions();
      else events.push(wire.proposed(request.getProposedMessage()));
    });
    call.on('end', () => {
      if (call.cancelled || events.length === 0) return;
      this.appends.plain++;
      const outcome = this.write(options, events);
      if (outcome.is === 'too-large') answer(wire.TOO_LARGE);
      else answer(null, wire.appendResponse(outcome));
    });
  }

  private batchAppend(call) {
    const open = new Map<string, { options; events: Proposed[] }>();
    call.on('end', () => call.end());
    call.on('data', (request) => {
      const id = request.getCorrelationId();
      const batch = open.get(id.getString()) ?? { options: request.getOptions(), events: [] };
      batch.events.push(...request.getProposedMessagesList().map(wire.proposed));
      if (!request.getIsFinal()) return void open.set(id.getString(), batch);
      open.delete(id.getString());
      this.appends.batch++;
      const outcome = this.write(batch.options, batch.events);
      call.write(wire.batchResponse(id, wire.streamName(batch.options), outcome));
    });
  }

  private delete(call, answer) {
    this.memory.delete(wire.streamName(call.request.getOptions()));
    answer(null, new DeleteResp());
  }

  private read(call) {
    const options = call.request.getOptions();
    const name = wire.streamName(options.getStream());
    if (options.hasSubscription()) return this.subscribe(call, name, options.getStream());
    const [events = [], first] = [this.memory.streams.get(name), this.memory.firstOf(name)];
    if (first === events.length) return void call.end(void call.write(wire.notFoundResponse(name)));
    const step = options.getReadDirection() === 0 ? 1 : -1;
    let at = options.getStream().hasEnd() ? events.length - 1 : +options.getStream().getRevision();
    if (step > 0) at = Math.max(at, first);
    for (
      let left = Number(options.getCount());
      left > 0 && at >= first && events[at];
      left--, at += step
    ) {
      call.write(wire.eventResponse(name, at, events[at]));
    }
    call.end();
  }

  /** A subscription starts after its revision, where a read starts at it. */
  private subscribe(call, name: string, from) {
    let next = from.hasRevision() ? Number(from.getRevision()) + 1 : 0;
    const send = () => {
      const events = this.memory.streams.get(name) ?? [];
      for (; next < events.length; next++) call.write(wire.eventResponse(name, next, events[next]));
    };
    call.write(wire.confirmationResponse());
    send();
    this.memory.on(name, send);
    call.on('cancelled', () => this.memory.off(name, send));
  }
}

export function useEventStore(options?: Options) {
  const server = new LoopbackEventStore(options);
  beforeAll(() => server.start());
  afterAll(() => server.stop());
  return server;
}

/** The address of a ledger that does not exist yet, on a server that may hold others. */
export const withNewStream = (url: string) =>
  `${url}${url.includes('?') ? '&' : '?'}stream=test_${randomBytes(8).toString('hex')}`;

/** A new ledger's address on the real server at ESDB_URL, if there is one, or else on this one. */
export const newEventStoreLedger = (server: LoopbackEventStore) =>
  withNewStream(process.env.ESDB_URL || server.url);
