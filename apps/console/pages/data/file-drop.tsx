import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { count } from '../../parts/format';

const NAMES_SHOWN = 6;

export function listed(names: readonly string[]): string {
  const more = names.length - NAMES_SHOWN;
  return [...names.slice(0, NAMES_SHOWN), ...(more > 0 ? [count(more, 'other')] : [])].join(', ');
}

export function FileDrop(props: { files: readonly File[]; choose(files: File[]): void }): VNode {
  const { files, choose } = props;
  const [isOver, setOver] = useState(false);
  return (
    <label
      class={isOver ? 'drop over' : 'drop'}
      onDragOver={(event) => {
        event.preventDefault();
        setOver(true);
      }}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        event.preventDefault();
        setOver(false);
        choose([...(event.dataTransfer?.files ?? [])]);
      }}
    >
      <input
        type="file"
        multiple
        aria-label="Files to import"
        onChange={({ currentTarget }) => {
          choose([...currentTarget.files!]);
          // A mended file of the same name must count as a new choice.
          currentTarget.value = '';
        }}
      />
      <strong>{listed(files.map(({ name }) => name)) || 'Drop files here, or choose them'}</strong>
      <span class="hint">
        CSV, Excel, zip or gzip, as they were saved. Definitions in YAML or JSON.
      </span>
    </label>
  );
}
