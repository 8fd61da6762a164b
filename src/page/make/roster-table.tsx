import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { MAX_ITEMS } from '../../base/limits.js';
import type { Roster } from '../../roster/roster.js';
import type { Table } from '../../roster/table.js';
import { textAt } from '../../roster/table.js';
import { columnChoices } from './columns.js';

/** Drawing more cells than this at each key press would make typing slow. */
const FIRST_CELLS = 600;

/** The table as it was read. Rows that were left out always show. */
export function RosterTable({ whole, roster }: { whole: Table; roster: Roster | undefined }): VNode {
  const [isWhole, setWhole] = useState(false);
  return useMemo(() => {
    const columns = columnChoices(whole);
    const kept = new Set(roster?.file?.table.rows ?? whole.rows);
    const most = isWhole ? MAX_ITEMS : Math.ceil(FIRST_CELLS / (columns.length + 1));
    const rows = whole.rows.filter((row, i) => i < most || !kept.has(row));
    const isName = (column: number): boolean => roster?.file?.nameColumns.includes(column) ?? false;
    return (
      <>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be within the keyboard's reach */}
        <section class="scroll" aria-label="The table as read" tabIndex={0}>
          <table>
            <thead>
              <tr>
                <th scope="col">From</th>
                {columns.map(([key, title], column) => (
                  <th scope="col" key={key}>
                    <bdi>{title}</bdi>
                    {isName(column) && <span class="tag">names</span>}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {rows.map((row, i) => (
                <tr key={i} class={kept.has(row) ? undefined : 'left-out'}>
                  <th scope="row">
                    {row.place}
                    {!kept.has(row) && <span class="tag">left out</span>}
                  </th>
                  {columns.map(([key], column) => (
                    <td key={key}>
                      <bdi>{textAt(row, column)}</bdi>
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </section>
        {!isWhole && rows.length < whole.rows.length && (
          <button type="button" class="quiet" onClick={() => setWhole(true)}>
            Show all {whole.rows.length} rows
          </button>
        )}
      </>
    );
  }, [whole, roster, isWhole]);
}
