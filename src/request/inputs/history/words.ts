// What the headings of earlier rounds suggest. They rank the readings that make sense, and make none so.

import { kindOf } from '../../../roster/values/kinds.js';
import { anyOf, namesItems, phrase, wordsIn } from '../../../roster/words/headings.js';

const TIMES = 'round|week|day|session|rotation|meeting|lesson|term|runde|woche|ronda|semana|tour|semaine';
const GROUPS = 'group|gruppe|groupe|grupo|table|team|block|pair|court|room|station|pod|board|match';
const MONTH = '(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*';
const DAY = '\\d{1,2}(st|nd|rd|th)?';

export const OWN_ROUND = /^round[ _#-]*(\d+)$/i;

const isNumberedTime = phrase(
  `^(${TIMES}|r|w|wk) ?\\d+( |$)|^(${TIMES}) [a-z]$|^([a-z]+ )?(${MONTH} ${DAY}|${DAY} ${MONTH})( \\d+)?$`,
);

/** "Week 2", or a date. */
export const isTimeTitle = (text: string): boolean =>
  isNumberedTime(text) || kindOf(text) === 'date' || /^\d\d?[/.]\d\d?\.?$/.test(text);
/** Over a column that says which round a row is of. */
export const headsTimes = phrase(`^(${TIMES}|date|partition|when)( (no|nr|number|of))?$`);
/** Over a column that says which group a row is of. */
export const headsGroups = phrase(`^(${GROUPS})( (no|nr|number|name))?$`);
export const isGroupLabel = phrase(`^(${GROUPS}) ?(\\d+|[a-z])( |$)|^(${GROUPS}) \\S+$|^\\S+ (${GROUPS})$`);
export const isNumberedGroup = phrase('^(group|gruppe|table|team) ?\\d+( |$)');
export const isBareRound = phrase(`^(${TIMES}|group|gruppe)$`);

/** "week 1", of "Week 1 room" or "Week 1 table". */
export function timeOfGroups(heading: string): string | undefined {
  const words = wordsIn(heading);
  const time = words.slice(0, -1).join(' ');
  return headsGroups(words.at(-1) ?? '') && isNumberedTime(time) ? time : undefined;
}

/** Over a column that says something else of a person, or of a round. */
export const headsTrait = phrase(
  '(^| )(sex|gender|age|grade|level|score|marks?|points|rating|result|status|role|seat|position)( |$)',
);

/** Over one side of a match. */
export const headsSide = phrase('^((team|side|pair) ?[12ab]|home|away)$');

const isRole = anyOf('partner seat mentor mentee buddy opponent captain leader');
const isColour = anyOf('red blue green yellow orange purple pink gold silver');

export const headsMembers = (heading: string): boolean =>
  namesItems(heading) || isRole(wordsIn(heading)[0] ?? '');

/** Teams are called by a label, a colour or a plural. */
export const namesGroup = (heading: string): boolean =>
  !headsMembers(heading) &&
  (isGroupLabel(heading) || /\p{Ll}s$/u.test(heading) || wordsIn(heading).some(isColour));
