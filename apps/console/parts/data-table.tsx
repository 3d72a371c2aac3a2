import { type ComponentChildren, Fragment, type VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Maybe } from '../api/answers';
import { whole } from './format';
import { Empty } from './loaded';
import { usePrinting } from './use-printing';

const PAGE_ROWS = 50;
const FILTERED_FROM = 15;

export interface Column<Row> {
  readonly title: string;
  /** What is sorted and searched. A column without it is neither. */
  readonly value?: (row: Row) => Maybe<string | number>;
  /** The default is the value. */
  readonly cell?: (row: Row) => ComponentChildren;
  /** A number is set to the right, and sorts by size. A tight column never wraps. */
  readonly kind?: 'number' | 'tight';
  /** A phone leaves it out, so that the others fit. */
  readonly isMinor?: boolean;
}

interface Props<Row> {
  readonly label: string;
  readonly rows: readonly Row[];
  readonly columns: readonly (Column<NoInfer<Row>> | false)[];
  readonly empty?: string;
  readonly pageRows?: number;
  /** The rows are steps in an order of their own, or were searched already. */
  readonly fixed?: boolean;
  /** On a phone each row is a list, so that none of it is out of sight. */
  readonly stacks?: boolean;
  readonly classOf?: (row: Row) => string | false | undefined;
  /** More about a row, which opens beneath it. */
  readonly detail?: { name(row: Row): string; show(row: Row): ComponentChildren };
}

interface Order {
  readonly title: string;
  readonly descending: boolean;
}

const { compare } = new Intl.Collator('en', { numeric: true });

function sorted<Row>(rows: readonly Row[], column: Column<Row>, descending: boolean): Row[] {
  const sign = descending ? -1 : 1;
  return rows
    .map((row) => ({ row, key: column.value!(row) ?? '' }))
    .sort(({ key: a }, { key: b }) => {
      if (a === '' || b === '') return Number(a === '') - Number(b === '');
      return sign * (column.kind === 'number' ? Number(a) - Number(b) : compare(`${a}`, `${b}`));
    })
    .map(({ row }) => row);
}

/** Sorts and searches all its rows, and draws one page of them. */
export function DataTable<Row>(props: Props<Row>): VNode {
  const { label, rows, empty = 'There is nothing to show.', pageRows = PAGE_ROWS } = props;
  const { fixed, classOf, detail } = props;
  const columns = props.columns.filter((column) => column !== false);
  const [search, setSearch] = useState('');
  const [order, setOrder] = useState<Order>();
  const [page, setPage] = useState(0);
  const [opened, setOpened] = useState<string>();
  const isPrinting = usePrinting();

  const isSearchable = !fixed && rows.length >= FILTERED_FROM;
  const shown = useMemo(() => {
    const text = isSearchable ? search.trim().toLowerCase() : '';
    const has = (row: Row): boolean =>
      columns.some(({ value }) => `${value?.(row) ?? ''}`.toLowerCase().includes(text));
    const found = text ? rows.filter(has) : rows;
    const column = columns.find(({ title }) => title === order?.title);
    return column && order ? sorted(found, column, order.descending) : found;
  }, [rows, search, order]);
  if (rows.length === 0) return <Empty>{empty}</Empty>;

  const first = Math.max(0, Math.min(page, Math.ceil(shown.length / pageRows) - 1)) * pageRows;
  const sortBy = ({ title, kind }: Column<Row>): void => {
    setOrder({ title, descending: order?.title === title ? !order.descending : kind === 'number' });
    setPage(0);
  };
  const heading = (column: Column<Row>): VNode => {
    const direction = order?.descending ? 'descending' : 'ascending';
    const sort = order?.title === column.title ? direction : undefined;
    return (
      <th scope="col" class={column.kind} data-minor={column.isMinor} aria-sort={sort}>
        {column.value && !fixed ? (
          <button onClick={() => sortBy(column)}>{column.title}</button>
        ) : (
          column.title
        )}
      </th>
    );
  };
  const line = (row: Row, at: number): VNode => {
    const name = detail?.name(row);
    const isOpen = name !== undefined && name === opened;
    return (
      <Fragment key={at}>
        <tr class={classOf?.(row) || undefined}>
          {columns.map(({ title, kind, isMinor, value, cell = value }) => (
            <td class={kind} data-minor={isMinor} data-title={props.stacks ? title : undefined}>
              {cell?.(row)}
            </td>
          ))}
          {detail && (
            <td class="number">
              <button
                class="quiet"
                aria-label={`Details of ${name}`}
                aria-expanded={isOpen}
                onClick={() => setOpened(isOpen ? undefined : name)}
              >
                Details
              </button>
            </td>
          )}
        </tr>
        {isOpen && (
          <tr class="detail">
            <td colSpan={columns.length + 1}>{detail!.show(row)}</td>
          </tr>
        )}
      </Fragment>
    );
  };

  return (
    <div class="table">
      {isSearchable && (
        <input
          type="search"
          placeholder="Find in this table"
          aria-label={`Find in ${label}`}
          value={search}
          onInput={({ currentTarget }) => {
            setSearch(currentTarget.value);
            setPage(0);
          }}
        />
      )}
      <div class="scroll" tabIndex={0} role="group" aria-label={label}>
        <table aria-label={label} class={props.stacks ? 'stacks' : undefined}>
          <thead>
            <tr>
              {columns.map(heading)}
              {detail && <td />}
            </tr>
          </thead>
          <tbody>{(isPrinting ? shown : shown.slice(first, first + pageRows)).map(line)}</tbody>
        </table>
      </div>
      {shown.length === 0 && <Empty>No row has “{search}”.</Empty>}
      {shown.length > pageRows && !isPrinting && (
        <Pager first={first} size={pageRows} total={shown.length} turnTo={setPage} />
      )}
    </div>
  );
}

function Pager(props: {
  first: number;
  size: number;
  total: number;
  turnTo(page: number): void;
}): VNode {
  const { first, size, total, turnTo } = props;
  const [page, last] = [first / size, Math.ceil(total / size) - 1];
  const queue = { First: 0, Previous: page - 1, Next: page + 1, Last: last };
  return (
    <div class="pager">
      <span aria-live="polite">
        {whole(first + 1)} to {whole(Math.min(total, first + size))} of {whole(total)}
      </span>
      {Object.entries(queue).map(([name, to]) => {
        const isPossible = to !== page && to >= 0 && to <= last;
        return (
          <button aria-disabled={!isPossible} onClick={() => isPossible && turnTo(to)}>
            {name}
          </button>
        );
      })}
    </div>
  );
}
