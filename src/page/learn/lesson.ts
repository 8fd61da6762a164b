import { parseCountList } from '../../request/problem/values.js';
import type { MethodName, ShownMethod, Sizes } from './methods.js';
import { METHODS } from './methods.js';

// What the Learn view shows, as a URL's fragment: #learn?a=X&b=Y&n=5&k=3&step=12. Links must keep working.

/** A whole listing is recorded at once: 21,147 strings here. */
export const MOST_LESSON_ITEMS = 9;

const DEFAULTS = { a: 'V', b: '', n: '4', k: '3', min: '2', max: '3', K: '2,4', step: '0' };

/** Each is text, as typed or linked. `a` and `b` name the methods. */
export type Lesson = typeof DEFAULTS;

export function lessonIn(fragment: string): Lesson {
  const given = new URLSearchParams(fragment.split('?')[1]);
  return Object.fromEntries(
    Object.entries(DEFAULTS).map(([key, usual]) => [key, given.get(key) ?? usual]),
  ) as Lesson;
}

export function fragmentOf(lesson: Lesson): string {
  const changed = Object.entries(lesson).filter(
    ([key, value]) => key === 'a' || key === 'n' || value !== DEFAULTS[key as keyof Lesson],
  );
  return `#learn?${new URLSearchParams(changed).toString().replaceAll('%2C', ',')}`;
}

export function methodsOf({ a, b }: Lesson): ShownMethod[] {
  return [a, b].flatMap((name) => (Object.hasOwn(METHODS, name) ? METHODS[name as MethodName] : []));
}

/** Checks only what the lesson's methods read. */
export function sizesFor(lesson: Lesson): Sizes {
  const takes = new Set(methodsOf(lesson).map((method) => method.takes));
  const whole = (key: keyof Lesson, name: string, isRead: boolean): number => {
    const value = Number(lesson[key]);
    if (!isRead || (Number.isInteger(value) && value >= 1 && value <= MOST_LESSON_ITEMS)) return value;
    throw new RangeError(
      `${name} must be a whole number from 1 to ${MOST_LESSON_ITEMS}, not ${lesson[key] || 'empty'}.`,
    );
  };
  const refusal = (problem: string): RangeError =>
    new RangeError(
      lesson.K.trim() === ''
        ? 'K is empty. List some block counts, such as 2,4.'
        : `K cannot be ${lesson.K}. ${problem}`,
    );
  if (takes.size === 0) throw new RangeError(`There is no algorithm called ${lesson.a}.`);
  const sizes = {
    n: whole('n', 'n', true),
    k: whole('k', 'k', takes.has('k')),
    min: whole('min', 'The least count', takes.has('range')),
    max: whole('max', 'The greatest count', takes.has('range')),
    set: takes.has('set') ? parseCountList(lesson.K, refusal) : [],
  };
  if (takes.has('range') && sizes.min > sizes.max)
    throw new RangeError(`The least count, ${sizes.min}, is above the greatest, ${sizes.max}.`);
  return sizes;
}
