// The rows of a CSV, a page at a time, sorted by any column.

import { useMemo, useState } from "preact/hooks";
import { Pager, Scroller } from "../ui/controls";

const PAGE = 50;
const NUMBER = /^\d+(\.\d+)?$/;
const collator = new Intl.Collator(undefined, { numeric: true });

interface DataTableProps {
  label: string;
  /** The first has the names of the columns. */
  rows: string[][];
  meanings?: Map<string, string>;
}

export function DataTable({ label, rows, meanings }: DataTableProps) {
  const [wanted, setStart] = useState(0);
  const [order, setOrder] = useState<{ column: number; sign: 1 | -1 }>();
  const columns = useMemo(() => {
    const all = (rows[0] ?? []).map((name, place) => {
      const cells = rows.slice(1).map((row) => row[place] ?? "");
      const isNumber = place > 0 && cells.every((cell) => cell === "" || NUMBER.test(cell));
      return { name, place, isNumber, isEmpty: cells.every((cell) => cell === "") };
    });
    return all.filter((it) => it.place === 0 || !it.isEmpty);
  }, [rows]);
  const sorted = useMemo(() => {
    const body = rows.slice(1);
    const column = columns.find((it) => it.place === order?.column);
    if (!order || !column) return body;
    const compare = column.isNumber
      ? (a: string, b: string) => Number(a) - Number(b)
      : collator.compare;
    return body.sort((a, b) => order.sign * compare(a[column.place] ?? "", b[column.place] ?? ""));
  }, [rows, columns, order]);
  const start = wanted < sorted.length ? wanted : 0;
  const direction = (place: number) =>
    order?.column !== place ? undefined : order.sign > 0 ? "ascending" : "descending";
  const sortBy = (column: number) => {
    setOrder({ column, sign: direction(column) === "ascending" ? -1 : 1 });
    setStart(0);
  };
  return (
    <>
      <Scroller label={label} class="data">
        <table>
          <thead>
            <tr>
              {columns.map(({ name, place, isNumber }) => (
                <th
                  key={place}
                  scope="col"
                  class={isNumber ? "number" : ""}
                  aria-sort={direction(place)}
                >
                  <button type="button" title={meanings?.get(name)} onClick={() => sortBy(place)}>
                    {name}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {sorted.slice(start, start + PAGE).map((row, own) => (
              <tr key={own}>
                <th scope="row" title={row[0]}>
                  {row[0]}
                </th>
                {columns.slice(1).map(({ place, isNumber }) => (
                  <td key={place} class={isNumber ? "number" : ""}>
                    {row[place]}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      <Pager start={start} size={PAGE} total={sorted.length} onChange={setStart} />
    </>
  );
}
