import type { VNode } from 'preact';
import { meanOf } from '../../../request/goals/columns.js';
import type { MeasureColumn } from '../../../request/pose/columns.js';
import type { Search } from '../../../request/pose/search.js';
import type { BlockSummary } from '../../../request/report/figures.js';
import { rounded } from '../../../request/report/figures.js';

/** A measure over everyone. */
export interface Scale {
  readonly mean: number;
  readonly least: number;
  readonly most: number;
}

export function scaleOf({ values }: MeasureColumn): Scale {
  const known = values.filter((value) => value !== undefined);
  return { mean: meanOf(known) ?? 0, least: Math.min(...known), most: Math.max(...known) };
}

/** One person's values in the columns that the rules and goals read. */
export function figuresOf({ measures, categories }: Search, position: number): string {
  return [
    ...measures.map(({ title, values }) => `${title} ${values[position] ?? '–'}`),
    ...categories.map(({ title, labels, of }) => `${title} ${labels[of[position]] || '–'}`),
  ].join(' · ');
}

function Bar({ mean, scale }: { mean: number; scale: Scale }): VNode {
  const place = (value: number): string =>
    `${(100 * (value - scale.least)) / (scale.most - scale.least) || 0}%`;
  return (
    <span class="bar" aria-hidden="true">
      <span class="fill" style={{ width: place(mean) }} />
      <span class="tick" style={{ left: place(scale.mean) }} />
    </span>
  );
}

/** A group's means, each as a bar with a tick at everyone's mean, and its counts of categories. */
export function Figures({
  search: { measures, categories },
  summary,
  scales,
}: {
  search: Search;
  summary: BlockSummary;
  scales: readonly Scale[];
}): VNode | null {
  if (measures.length + categories.length === 0) return null;
  return (
    <dl class="figures">
      {measures.map(({ title }, i) => {
        const mean = summary.means[i];
        return (
          <div key={title}>
            <dt>
              <bdi>{title}</bdi>
            </dt>
            {mean === undefined ? (
              <dd>no values</dd>
            ) : (
              <>
                <dd>
                  average <b>{rounded(mean)}</b>
                </dd>
                <dd class="wide">
                  <Bar mean={mean} scale={scales[i]} />
                  <small>
                    <span>{summary.spans[i] ?? `total ${summary.totals[i]}`}</span>{' '}
                    <span>overall {rounded(scales[i].mean)}</span>
                  </small>
                </dd>
              </>
            )}
          </div>
        );
      })}
      {categories.map(({ title }, i) => (
        <div key={title} class="counts">
          <dt>
            <bdi>{title}</bdi>
          </dt>
          <dd>
            {summary.counts[i].map(([label, count]) => (
              <span class="count" key={label}>
                <b>{count}</b> <bdi>{label}</bdi>{' '}
              </span>
            ))}
          </dd>
        </div>
      ))}
    </dl>
  );
}
