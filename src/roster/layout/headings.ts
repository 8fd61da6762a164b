// What headings say of their columns, in English and some other common languages.
import { plainKey } from '../values/matching.js';

/** Headings of a column of items, the likeliest first. */
const ITEM_HEADINGS = [
  'name',
  'names',
  'full name',
  'item',
  'items',
  'player',
  'person',
  'student',
  'member',
];

const anyWord = (words: string): RegExp => new RegExp(`(?:^| )(?:${words})(?: |$)`, 'u');
const NAME = anyWord(
  'names?|fullname|nom|nombre|nome|naam|namn|navn|nimi|фио|имя|姓名|名字|氏名|名前|이름|성명',
);
const PERSON = anyWord(
  '(?:item|player|person|student|member|participant|pupil|learner|attendee|athlete|employee|guest|camper)s?|people|child|schüler|spieler|teilnehmer|élève|joueur|alumno|estudiante|jugador',
);
const FIRST = anyWord(
  '(?:first|given|fore|preferred) ?name|vorname|prénom|prenom|voornaam|förnamn|fornavn|imię|^first$|^名$',
);
const LAST = anyWord(
  '(?:last|family|sur) ?name|nachname|familienname|nom de famille|apellidos?|cognome|sobrenome|achternaam|efternamn|nazwisko|фамилия|^last$|^姓$',
);
/** A heading with one of these is about something that a person has. */
const OTHER = anyWord(
  'id|no|nr|number|code|e ?mail|user|login|team|group|club|class|section|course|school|company|role|position|type|status|parent|guardian|teacher|coach|contact|partner|friends?|file|middle|nick|timestamp|date|time|age|score|rating|grade|level|since|count',
);
const LONGEST_HEADING = 60;

function wordsIn(heading: string): string {
  const spaced = heading.slice(0, 2 * LONGEST_HEADING).replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  return plainKey(spaced)
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

export function namePartOf(heading: string): 'first' | 'last' | undefined {
  const words = wordsIn(heading);
  if (OTHER.test(words) || /first (and )?last/.test(words) || (FIRST.test(words) && LAST.test(words)))
    return undefined;
  return FIRST.test(words) ? 'first' : LAST.test(words) ? 'last' : undefined;
}

export function isAboutSomethingElse(heading: string): boolean {
  return OTHER.test(wordsIn(heading));
}

/** Whether the heading has a word for "name". */
export function saysName(heading: string): boolean {
  return (
    headingRank(heading) < Infinity && (NAME.test(wordsIn(heading)) || namePartOf(heading) !== undefined)
  );
}

/** How surely the heading is one of a column of items: the lower, the surer, and Infinity for not at all. */
export function headingRank(heading: string): number {
  const words = wordsIn(heading);
  const exact = ITEM_HEADINGS.indexOf(words);
  if (exact >= 0) return exact;
  if (words.length > LONGEST_HEADING || OTHER.test(words) || /\d/.test(words)) return Infinity;
  if (namePartOf(heading)) return ITEM_HEADINGS.length + 1;
  if (NAME.test(words)) return ITEM_HEADINGS.length;
  return PERSON.test(words) && words.split(' ').length <= 3 ? ITEM_HEADINGS.length + 2 : Infinity;
}

const LIST_WORD =
  /^(list|roster|register|roll|class|team|group|squad|year|grade|form|boys|girls|children|kids|staff|who|(task|job|file|test|thing|volunteer|candidate|entrant|runner|user|email|value|label|title|id)s?|of|the|all|my|our|\d+[a-z]?)$/;

/** Whether the first cell of a lone column is its heading. "Ana Child" is not, though it has a word for a person. */
export function headsList(text: string): boolean {
  const words = wordsIn(text).split(' ');
  const isKnown = (word: string): boolean => LIST_WORD.test(word) || PERSON.test(word);
  return (
    text.endsWith(':') ||
    saysName(text) ||
    /^(list|roster|register)$/.test(words[words.length - 1]) ||
    (words.every(isKnown) && /^\D/.test(words[0]))
  );
}
