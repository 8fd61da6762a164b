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

/** A bar with a tick at everyone's mean. `detail` is the group's span or total. */
function Mean({ mean, detail, scale }: { mean?: number; detail: string; scale: Scale }): VNode {
  if (mean === undefined) return <dd>no values</dd>;
  const place = (value: number): string =>
    `${(100 * (value - scale.least)) / (scale.most - scale.least) || 0}%`;
  return (
    <>
      <dd>
        average <b>{rounded(mean)}</b>
      </dd>
      <dd class="wide">
        <span class="bar" aria-hidden="true">
          <span class="fill" style={{ width: place(mean) }} />
          <span class="tick" style={{ left: place(scale.mean) }} />
        </span>
        <small class="pair">
          <span>{detail}</span> <span>overall {rounded(scale.mean)}</span>
        </small>
      </dd>
    </>
  );
}

interface FiguresProps {
  search: Search;
  summary: BlockSummary;
  scales: readonly Scale[];
}

/** A group's means, and its counts of categories. */
export function Figures({ search: { measures, categories }, summary, scales }: FiguresProps): VNode | null {
  const { means, spans, totals, counts } = summary;
  if (measures.length + categories.length === 0) return null;
  return (
    <dl class="figures">
      {measures.map(({ title }, i) => (
        <div key={title} class="pair">
          <dt>
            <bdi>{title}</bdi>
          </dt>
          <Mean mean={means[i]} detail={spans[i] ?? `total ${totals[i]}`} scale={scales[i]} />
        </div>
      ))}
      {categories.map(({ title }, i) => (
        <div key={title} class="pair counts">
          <dt>
            <bdi>{title}</bdi>
          </dt>
          <dd class="pair">
            {counts[i].map(([label, count]) => (
              <span key={label}>
                <b>{count}</b> <bdi>{label}</bdi>{' '}
              </span>
            ))}
          </dd>
        </div>
      ))}
    </dl>
  );
}
