import type { VNode } from 'preact';
import type { ReviewOutcome } from '../../../client/client';

/** Ranks. An outsider enters at `entry` or better, and a member leaves at `exit` or worse. */
export interface Buffer {
  readonly size: number;
  readonly entry: number;
  readonly exit: number;
}

const KEYS = { keep: 'Stays in', add: 'Joins', delete: 'Leaves', reject: 'Stays out' };

function rangeOf({ entry, exit }: Buffer): [first: number, last: number] {
  const margin = Math.ceil((exit - entry) / 3);
  return [Math.max(1, entry - margin), exit + margin];
}

export function isNear(buffer: Buffer, { value }: ReviewOutcome): boolean {
  const [first, last] = rangeOf(buffer);
  return Number(value) >= first && Number(value) <= last;
}

/** The ranks around an index's buffer, each in the colour of its outcome. */
export function BufferStrip({
  buffer,
  rows,
}: {
  buffer: Buffer;
  rows: readonly ReviewOutcome[];
}): VNode {
  const { entry, exit, size } = buffer;
  const [first, last] = rangeOf(buffer);
  const byRank = new Map(rows.map((row) => [Number(row.value), row]));
  const zones = [
    [first, entry, `Enters at ${entry} or better`],
    [entry + 1, exit - 1, `Buffer, around ${size} places`],
    [exit, last, `Leaves at ${exit} or worse`],
  ] as const;
  return (
    <figure class="buffer">
      <div class="zones">
        {zones.map(([from, to, label]) => (
          <div style={{ flexGrow: to - from + 1 }}>
            <div class="ranks" aria-hidden>
              {Array.from({ length: to - from + 1 }, (_, at) => {
                const row = byRank.get(from + at);
                return <i class={row?.outcome} title={`${from + at}. ${row?.code ?? 'None'}`} />;
              })}
            </div>
            {label}
          </div>
        ))}
      </div>
      <figcaption class="marks">
        <span>
          Ranks {first} to {last}
        </span>
        {Object.entries(KEYS).map(([outcome, label]) => (
          <span>
            <i class={`key dot ${outcome}`} />
            {label}
          </span>
        ))}
      </figcaption>
    </figure>
  );
}
