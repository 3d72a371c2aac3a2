import type { Position } from '../../../../domain/event';
import { Refusal } from '../../../../domain/refusal';
import { INSIDERS } from '../../../../projections/access/require-role';
import { requireShown } from '../../../../projections/left-out';
import { CheckpointStore } from '../../store/proof/checkpoint-store';
import { treeOf } from '../../store/proof/ledger-tree';
import { checkpointAt, usableKeys } from '../../store/proof/sign-checkpoint';
import { integer } from '../../core/fields';
import { optional, required } from '../../core/parameters';
import { defineQuery } from '../../core/query';
import { type Holding, is } from '../../../../projections/shape';
import { defineTable } from '../../../../projections/table';

const CHECKPOINTS_LISTED = 20;

const SIZE = optional(
  integer(),
  "The size of the checkpoint to prove against. The default is the log's head",
);

const base64 = (hash: Buffer): string => hash.toString('base64');

export const checkpoint = defineQuery({
  summary: 'A signed checkpoint of the log, to be kept somewhere else',
  path: '/checkpoint',
  roles: INSIDERS,
  parameters: {},
  documents: ['text/plain'],
  example: '> checkpoint-2019-07-05',
  async run(_, { view, ledger }) {
    const signed = await checkpointAt(ledger, view.book.head);
    return { mediaType: 'text/plain', content: signed.checkpoint.note, fileName: 'checkpoint' };
  },
});

export const publicKey = defineQuery({
  summary: 'The public key with which this node signs checkpoints',
  path: '/public-key',
  roles: INSIDERS,
  parameters: {},
  documents: ['text/plain'],
  example: '> ledger.key',
  async run(_, { view, ledger }) {
    const [key] = await usableKeys(ledger, view.book);
    return { mediaType: 'text/plain', content: `${key!.verifier.text}\n`, fileName: 'key' };
  },
});

const CHECKPOINTS = defineTable('Checkpoint', {
  columns: {
    size: is.integer('The events that it covers'),
    root: is.text('Their Merkle root, in base64'),
    signed: is.moment('When it was signed'),
    key: is.text('The public key'),
  },
  extras: { note: is.text('The whole signed text') },
});

export const checkpoints = defineQuery({
  summary: 'The checkpoints that have been signed, oldest first',
  path: '/checkpoints',
  roles: INSIDERS,
  parameters: {
    last: optional(integer(), `How many. The default is ${CHECKPOINTS_LISTED}`),
  },
  table: CHECKPOINTS,
  example: '--last 5',
  async run({ last = CHECKPOINTS_LISTED }, { view, ledger }) {
    const { head } = view.book;
    const checkpoints = new CheckpointStore(ledger.storage.store.blobs);
    const sizes = (await checkpoints.sizes()).filter((size) => size <= head);
    const rows = [];
    for (const size of sizes.slice(Math.max(0, sizes.length - last))) {
      const { checkpoint: signed, key, signedAt } = (await checkpoints.get(size))!;
      const { root, note } = signed;
      rows.push({ size, root: base64(root), signed: signedAt, key: key.text, note });
    }
    return CHECKPOINTS.of(rows);
  },
});

const STEP = {
  step: is.integer('Its place in the proof'),
  hash: is.text('In base64'),
};

const PROOF = {
  size: is.integer("The checkpoint's size"),
  root: is.text('Its root, in base64'),
  path: is.listOf(is.text('A hash of the proof')),
};

const INCLUSION = defineTable('InclusionStep', {
  columns: STEP,
  details: is
    .object({
      ...PROOF,
      index: is.integer("The leaf's place, from 0"),
      leaf: is.text('Its hash'),
      event: is.text('The stored line'),
    })
    .named('InclusionProof'),
});

export const inclusionProof = defineQuery({
  summary: 'The RFC 6962 proof that an event is under a checkpoint',
  path: '/proofs/inclusion/{position}',
  roles: INSIDERS,
  parameters: {
    position: required(integer(), "The event's position"),
    size: SIZE,
  },
  table: INCLUSION,
  example: '12 --size 40',
  run(given, { view: { book }, ledger }) {
    const size = within('size', given.size ?? book.head, 0, book.head);
    const position = within('position', given.position, 1, size);
    requireShown(book.event(position));
    const [tree, index] = [treeOf(ledger, size), position - 1];
    return INCLUSION.of(
      ...laidOut(tree.inclusion(index, size), {
        index,
        size,
        root: base64(tree.root(size)),
        leaf: base64(tree.leaves[index]!),
        event: ledger.storage.local.line(position),
      }),
    );
  },
});

const CONSISTENCY = defineTable('ConsistencyStep', {
  columns: STEP,
  details: is
    .object({
      ...PROOF,
      earlier: is.integer("The earlier checkpoint's size"),
      earlierRoot: is.text('Its root'),
    })
    .named('ConsistencyProof'),
});

export const consistencyProof = defineQuery({
  summary: 'The RFC 6962 proof that a checkpoint extends an earlier one',
  path: '/proofs/consistency/{earlier}',
  roles: INSIDERS,
  parameters: {
    earlier: required(integer(), "The earlier checkpoint's size"),
    size: SIZE,
  },
  table: CONSISTENCY,
  example: '25 --size 40',
  run(given, { view: { book }, ledger }) {
    const size = within('size', given.size ?? book.head, 0, book.head);
    const earlier = within('earlier', given.earlier, 0, size);
    const tree = treeOf(ledger, size);
    return CONSISTENCY.of(
      ...laidOut(tree.consistency(earlier, size), {
        earlier,
        earlierRoot: base64(tree.root(earlier)),
        size,
        root: base64(tree.root(size)),
      }),
    );
  },
});

/** A proof as rows, with what it proves in the notes and the details. */
function laidOut<Claim extends Record<string, string | number>>(
  proof: readonly Buffer[],
  claim: Claim,
): [Holding<typeof STEP>[], { notes: string[]; details: Claim & { path: string[] } }] {
  const path = proof.map(base64);
  const notes = Object.entries(claim).flatMap(([name, value]) =>
    name === 'event' ? [] : `${name}: ${value}`,
  );
  return [path.map((hash, at) => ({ step: at + 1, hash })), { notes, details: { ...claim, path } }];
}

function within(field: string, given: number, least: Position, most: Position): Position {
  if (given >= least && given <= most) return given;
  throw new Refusal('bad-parameter', `${field} must be from ${least} to ${most}, not ${given}.`, {
    field,
  });
}
