import type { VNode } from 'preact';
import { goalsOf, range, sortedSet } from '../../base/numbers.js';
import { counted } from '../../base/text.js';
import { toBlocks } from '../../index.js';
import { hueOf } from '../hues.js';
import { explain } from './explain.js';
import type { ShownMethod, Sizes } from './methods.js';
import { predictedScan } from './methods.js';
import type { Trace, TraceFrame } from './trace.js';

const STRINGS_SHOWN = 30;

/** The word under a position that the step touches. */
function markAt({ phase, at, labels }: TraceFrame, before: TraceFrame | undefined, position: number): string {
  if (phase === 'scan') return position === at ? 'stop' : position > at ? 'pass' : '';
  if (phase === 'end') return at === 0 ? 'pass' : '';
  if (phase === 'repair') return labels[position] === before?.labels[position] ? '' : 'open';
  if (phase === 'fill' && position > at) return 'fill';
  if (position !== at || phase === 'drop') return '';
  if (phase === 'move') return 'move';
  return phase === 'raise' ? (labels[at] > (before as TraceFrame).labels[at] ? '+1' : '−1') : '';
}

const TONES: Record<string, string> = {
  pass: 'scanned',
  stop: 'scanned stop',
  fill: 'filled',
  open: 'filled',
  '': '',
};

function Row({ kind, title, cells }: { kind: string; title: string; cells: (string | number)[] }): VNode {
  return (
    <tr class={kind}>
      <th scope="row">{title}</th>
      {cells.map((cell, i) => (
        <td key={i}>{cell}</td>
      ))}
    </tr>
  );
}

function Cells({ frame, before, n }: { frame: TraceFrame; before?: TraceFrame; n: number }): VNode {
  const positions = range(0, n - 1);
  const marks = positions.map((position) => markAt(frame, before, position));
  const maxima = positions.map((position) => frame.maxima?.[position] ?? '·');
  return (
    <table class={frame.phase === 'drop' ? 'cells dropped' : 'cells'}>
      <thead>
        <tr>
          <th scope="row">item</th>
          {positions.map((position) => (
            <th scope="col" key={position}>
              {position + 1}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        <tr class="labels">
          <th scope="row">label</th>
          {positions.map((position) => (
            <td key={position} class={TONES[marks[position]] ?? 'raised'}>
              {frame.labels[position] ?? '·'}
            </td>
          ))}
        </tr>
        <Row kind="marks" title="step" cells={marks} />
        {frame.maxima && <Row kind="maxima" title="b" cells={maxima} />}
      </tbody>
    </table>
  );
}

/** The paper's array m, by which U and U* tell whether a count in K can still be reached. */
function LeastCounts({ sizes: { n, set } }: { sizes: Sizes }): VNode {
  const allowed = set.filter((count) => count <= n);
  const counts = range(1, Math.max(...allowed));
  const goals = goalsOf(sortedSet(allowed));
  return (
    <table class="cells least">
      <caption>m: the least count in K that so many blocks can grow to</caption>
      <tbody>
        <Row kind="marks" title="blocks" cells={counts} />
        <Row kind="maxima" title="m" cells={counts.map((count) => goals[count])} />
      </tbody>
    </table>
  );
}

function Picture({ frame: { labels, at, phase } }: { frame: TraceFrame }): VNode {
  const blocks = toBlocks(labels, range(1, labels.length));
  const text = blocks.map((block) => `{${block.join(', ')}}`).join(' ');
  const current = ['end', 'repair', 'drop'].includes(phase) ? undefined : at + 1;
  return (
    <div class="picture row" role="img" aria-label={`Blocks: ${text}`}>
      {blocks.map((block, label) => (
        <div key={label} class="block" style={hueOf(label)}>
          <div class="row">
            {block.map((item) => (
              <span key={item} class={item === current ? 'current' : undefined}>
                {item}
              </span>
            ))}
          </div>
          <small>block {label}</small>
        </div>
      ))}
    </div>
  );
}

interface StageProps {
  method: ShownMethod;
  sizes: Sizes;
  trace: Trace;
  step: number;
  isPlaying: boolean;
}

/** One method at one step. Past its end, it stays at the end. */
export function Stage({ method, sizes, trace, step, isPlaying }: StageProps): VNode {
  const index = Math.min(step, trace.frames.length - 1);
  const [frame, before] = [trace.frames[index], trace.frames[index - 1]];
  if (!frame) {
    return (
      <div class="panel stage">
        <h2>{method.title}</h2>
        <p class="empty">
          {counted(sizes.n, 'item')} can form from 1 to {counted(sizes.n, 'block')}. No such count is allowed
          here, so the list is empty.
        </p>
      </div>
    );
  }
  const [name, why] = explain(method, frame, before);
  const current = method.steps.find(({ phase }) => phase === frame.phase);
  const first = Math.max(frame.reached - STRINGS_SHOWN, 0);
  const figures: Record<string, string | number> = { Listed: frame.listed };
  if (method.steps.some(({ phase }) => phase === 'drop')) figures.Dropped = frame.reached - frame.listed;
  if (frame.maxima) {
    figures['Labels scanned a step'] = frame.meanScan?.toFixed(3) ?? '–';
    figures['Predicted for large n'] = predictedScan(method, sizes)?.toFixed(3) ?? '–';
  }
  return (
    <div class="panel stage">
      <h2>{method.title}</h2>
      <dl class="tally row">
        {Object.entries(figures).map(([title, value]) => (
          <div key={title}>
            <dt>{title}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <Cells frame={frame} before={before} n={sizes.n} />
      <p class="why" aria-live={isPlaying ? 'off' : 'polite'}>
        <b>{name}</b> {current?.name && <span class="tag">{current.name}</span>}{' '}
        <span class="reason">{why}</span>
      </p>
      {method.takes === 'set' && frame.maxima && <LeastCounts sizes={sizes} />}
      <Picture frame={frame} />
      <ol class="steps" aria-label="The steps">
        {method.steps.map((each) => (
          <li key={each.phase} aria-current={each === current ? 'step' : undefined}>
            {each.name && <b>{each.name}</b>} {each.words}
          </li>
        ))}
      </ol>
      <ol class="strings row" aria-label="The latest strings">
        {trace.strings.slice(first, frame.reached).map(({ text, isDropped }) => (
          <li key={text}>
            {isDropped ? (
              <s>
                {text}
                <span class="unseen"> dropped</span>
              </s>
            ) : (
              text
            )}
          </li>
        ))}
      </ol>
    </div>
  );
}
