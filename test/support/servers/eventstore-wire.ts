import { randomUUID } from 'node:crypto';
import { ClusterInfo, EndPoint, MemberInfo } from '@eventstore/db-client/generated/gossip_pb';
import * as shared from '@eventstore/db-client/generated/shared_pb';
import { Status } from '@eventstore/db-client/generated/status_pb';
import { AppendResp, BatchAppendResp, ReadResp } from '@eventstore/db-client/generated/streams_pb';
import { Metadata, status } from '@grpc/grpc-js';
import { Any } from 'google-protobuf/google/protobuf/any_pb';
import { type Expected, MAX_APPEND_BYTES, type Outcome, type Proposed } from './eventstore-streams';
import { LOOPBACK } from './ports';

const identifier = (name: string) =>
  new shared.StreamIdentifier().setStreamName(Buffer.from(name).toString('base64'));

export const streamName = (options) =>
  Buffer.from(options.getStreamIdentifier().getStreamName_asU8()).toString();

export function expectedRevision(options): Expected {
  if (options.hasNoStream()) return 'no-stream';
  if (options.hasAny()) return 'any';
  if (options.hasStreamExists()) return 'exists';
  return Number(options.getRevision?.() ?? options.getStreamPosition());
}

export const proposed = (message): Proposed => ({
  id: message.getId().getString(),
  system: message.getMetadataMap().toArray(),
  metadata: message.getCustomMetadata_asU8(),
  data: message.getData_asU8(),
});

export function failure(code: status, trailers: Record<string, string>) {
  const metadata = new Metadata();
  for (const [key, value] of Object.entries(trailers)) metadata.set(key, value);
  return { code, details: trailers.exception, metadata };
}

export const TOO_LARGE = failure(status.INVALID_ARGUMENT, {
  exception: 'maximum-append-size-exceeded',
  'maximum-append-size': `${MAX_APPEND_BYTES}`,
});

export function appendResponse(outcome: Exclude<Outcome, { is: 'too-large' }>) {
  if (outcome.is === 'written') {
    return new AppendResp().setSuccess(
      new AppendResp.Success().setCurrentRevision(`${outcome.revision}`),
    );
  }
  const wrong = new AppendResp.WrongExpectedVersion();
  if (outcome.current >= 0) wrong.setCurrentRevision(`${outcome.current}`);
  return new AppendResp().setWrongExpectedVersion(wrong);
}

export function batchResponse(correlationId: shared.UUID, name: string, outcome: Outcome) {
  const response = new BatchAppendResp()
    .setCorrelationId(correlationId)
    .setStreamIdentifier(identifier(name));
  if (outcome.is === 'written') {
    return response.setSuccess(
      new BatchAppendResp.Success().setCurrentRevision(`${outcome.revision}`),
    );
  }
  const details = new Any();
  if (outcome.is === 'too-large') {
    const limit = new shared.MaximumAppendSizeExceeded().setMaxappendsize(MAX_APPEND_BYTES);
    details.pack(limit.serializeBinary(), 'event_store.client.MaximumAppendSizeExceeded');
  } else {
    const wrong = new shared.WrongExpectedVersion();
    if (outcome.current >= 0) wrong.setCurrentStreamRevision(`${outcome.current}`);
    details.pack(wrong.serializeBinary(), 'event_store.client.WrongExpectedVersion');
  }
  return response.setError(new Status().setDetails(details));
}

export function eventResponse(name: string, revision: number, event: Proposed) {
  const recorded = new ReadResp.ReadEvent.RecordedEvent()
    .setId(new shared.UUID().setString(event.id))
    .setStreamIdentifier(identifier(name))
    .setStreamRevision(`${revision}`)
    .setCustomMetadata(event.metadata)
    .setData(event.data);
  for (const [key, value] of event.system) recorded.getMetadataMap().set(key, value);
  return new ReadResp().setEvent(new ReadResp.ReadEvent().setEvent(recorded));
}

export const notFoundResponse = (name: string) =>
  new ReadResp().setStreamNotFound(
    new ReadResp.StreamNotFound().setStreamIdentifier(identifier(name)),
  );

export const confirmationResponse = () =>
  new ReadResp().setConfirmation(new ReadResp.SubscriptionConfirmation());

/** What a node says of its cluster: itself, and the leader if that is another. */
export function gossip(ownPort: number, leaderPort = ownPort) {
  const { LEADER, FOLLOWER } = MemberInfo.VNodeState;
  const members = [...new Set([ownPort, leaderPort])].map((port) =>
    new MemberInfo()
      .setInstanceId(new shared.UUID().setString(randomUUID()))
      .setIsAlive(true)
      .setState(port === leaderPort ? LEADER : FOLLOWER)
      .setHttpEndPoint(new EndPoint().setAddress(LOOPBACK).setPort(port)),
  );
  return new ClusterInfo().setMembersList(members);
}
