import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { messageOf } from '../../base/checks.js';
import type { Choice } from '../fields.js';
import { Alert, Button, InputField, NumberField, SelectField, TextField } from '../fields.js';
import type { Lesson } from './lesson.js';
import { fragmentOf, lessonIn, MOST_LESSON_ITEMS, methodsOf, sizesFor } from './lesson.js';
import type { ShownMethod, Sizes } from './methods.js';
import { METHODS } from './methods.js';
import { Stage } from './stage.js';
import type { Trace } from './trace.js';
import { traceOf } from './trace.js';

/** Browsers refuse to change the URL more than about three times a second for long. */
const SPEEDS: readonly Choice[] = [
  ['1600', 'Slow'],
  ['800', 'Steady'],
  ['340', 'Fast'],
];
const METHOD_CHOICES = Object.entries(METHODS).map(([name, { title }]): Choice => [name, title]);

function record(lesson: Lesson): { sizes?: Sizes; traces: Trace[]; fault?: string } {
  try {
    const sizes = sizesFor(lesson);
    return { sizes, traces: methodsOf(lesson).map((method) => traceOf(method.start(sizes))) };
  } catch (error) {
    return { traces: [], fault: messageOf(error) };
  }
}

export function LearnView({ fragment, show }: { fragment: string; show(fragment: string): void }): VNode {
  const lesson = lessonIn(fragment);
  const [isPlaying, setPlaying] = useState(false);
  const [pause, setPause] = useState(SPEEDS[1][0]);
  const { sizes, traces, fault } = useMemo(() => record(lesson), [fragmentOf({ ...lesson, step: '0' })]);
  const methods = methodsOf(lesson);
  const last = Math.max(0, ...traces.map(({ frames }) => frames.length - 1));
  const within = (step: number): number => Math.min(Math.max(step, 0), last);
  const step = within(Number.parseInt(lesson.step, 10) || 0);
  const goTo = (next: number): void => show(fragmentOf({ ...lesson, step: String(within(next)) }));
  const going = (next: number): (() => void) | undefined =>
    within(next) === step ? undefined : () => goTo(next);

  useEffect(() => {
    if (step === last) setPlaying(false);
    const timer = isPlaying && step < last ? setTimeout(() => goTo(step + 1), Number(pause)) : undefined;
    return () => clearTimeout(timer);
  }, [isPlaying, fragment, pause]);

  const bound = (key: keyof Lesson): { value: string; onChange(value: string): void } => ({
    value: lesson[key],
    onChange: (value) => show(fragmentOf({ ...lesson, [key]: value, step: '0' })),
  });
  const takes = (what: ShownMethod['takes']): boolean => methods.some((method) => method.takes === what);
  const limits = { min: 1, max: MOST_LESSON_ITEMS };
  const play = (): void => {
    if (step === last) goTo(0);
    setPlaying(!isPlaying);
  };
  return (
    <div class="learn stack">
      <div class="panel">
        <h2>Watch the algorithms</h2>
        <p>
          A <b>partition</b> is one way to split some items into groups, so that each item is in just one. The
          groups are called <b>blocks</b>. None is empty, and their order does not matter: {'{1, 3} {2}'} is
          one of the five partitions of three items. These algorithms list every partition once.
        </p>
        <p class="hint">
          Number the blocks from 0 in the order of their first items, and write down each item’s block: that
          string of labels is the partition. Each step <b>scans</b> from the right, <b>raises</b> one label
          and <b>fills</b> in the rest, as an odometer does. The row <b>b</b> holds the greatest label before
          each item. After Stamatelatos and Efraimidis, “Lexicographic Enumeration of Set Partitions”.
        </p>
        {methods.includes(METHODS.Gray) && (
          <p class="hint">
            A <b>Gray code</b> lists the same partitions in another order, so that each step moves just one
            item. A score can then be updated for that item, and not worked out afresh. The last item changes
            block most seldom: it stays put while the items before it go through all their arrangements. Then
            it moves, and they go through them backwards, which needs no jump. The same holds among those
            items, and so on.
          </p>
        )}
        <div class="row choices">
          <SelectField label="Algorithm" options={METHOD_CHOICES} {...bound('a')} />
          <SelectField label="Compare with" options={[['', 'Nothing'], ...METHOD_CHOICES]} {...bound('b')} />
          <NumberField label="Items, n" {...limits} {...bound('n')} />
          {takes('k') && <NumberField label="Blocks, k" {...limits} {...bound('k')} />}
          {takes('range') && <NumberField label="Least count" {...limits} {...bound('min')} />}
          {takes('range') && <NumberField label="Greatest count" {...limits} {...bound('max')} />}
          {takes('set') && <TextField label="Counts, K" placeholder="2,4" {...bound('K')} />}
        </div>
        {fault && <Alert>{fault}</Alert>}
      </div>
      <div class="player row">
        <div class="buttons">
          <Button words="Restart" run={going(0)} />
          <Button words="Back" run={going(step - 1)} />
          <Button words={isPlaying ? 'Pause' : 'Play'} class="primary" run={play} />
          <Button words="Forward" run={going(step + 1)} />
        </div>
        <InputField
          label={`Step ${step} of ${last}`}
          type="range"
          min={0}
          max={last}
          value={step}
          onInput={(event) => goTo(event.currentTarget.valueAsNumber)}
        />
        <SelectField label="Speed" options={SPEEDS} value={pause} onChange={setPause} />
      </div>
      <div class="stages">
        {sizes &&
          methods.map((method, i) => (
            <Stage key={i} {...{ method, sizes, step, isPlaying }} trace={traces[i]} />
          ))}
      </div>
    </div>
  );
}
