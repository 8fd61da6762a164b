// What the words of a heading say, in English and some other common languages. They are evidence, and never decide alone.
import { isAscii, plainKey } from '../values/matching.js';

/** Tests a word against a list, which need not have its plural. */
export function anyOf(list: string): (word: string) => boolean {
  const words = new Set(list.split(/\s+/));
  return (word) => words.has(word) || words.has(word.replace(/s$/, ''));
}

export function wordsIn(text: string): string[] {
  const start = text.slice(0, 200);
  if (isAscii(start)) return plainKey(start.replace(/([a-z])([A-Z])/g, '$1 $2')).match(/[a-z\d]+/g) ?? [];
  return plainKey(start.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')).match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

/** Its words in lower case, with a space between them. */
const phraseOf = (text: string): string => wordsIn(text).join(' ');

/** Tests the words of a text against a pattern. */
export function phrase(pattern: RegExp | string): (text: string) => boolean {
  const expression = new RegExp(pattern);
  return (text) => expression.test(phraseOf(text));
}

/** "Di Voss", of "Di Voss (joins in week 2)". */
export const withoutAside = (text: string): string => text.replace(/(?<=\S)\s*\(.*/s, '');

const FIRST =
  /(^| )((first|given|fore|preferred) ?name|vorname|pr[ée]nom|voornaam|förnamn|fornavn|imię)( |$)|^(first|名)$/;
const LAST =
  /(^| )((last|family|sur) ?name|nachname|familienname|nom de famille|apellidos?|cognome|sobrenome|achternaam|efternamn|nazwisko|фамилия)( |$)|^(last|姓)$/;
const isNameWord = anyOf(
  'name fullname nom nombre nome naam namn navn nimi фио имя 姓名 名字 氏名 名前 이름 성명',
);
export const isItemWord =
  anyOf(`item player person student member participant pupil learner attendee athlete employee guest
  camper people child children kid volunteer candidate entrant runner who schüler spieler teilnehmer élève joueur alumno
  estudiante jugador`);
const isFiller = anyOf(
  'full first last given family preferred legal display your my our the all of and s what is completo',
);
/** What an item has or belongs to. */
const isAttribute =
  anyOf(`id no nr number code mail email user username login team group club class section course school company
  role position type status parent guardian mother father teacher tutor coach leader owner contact partner friend
  plus file middle nick nickname timestamp date time age score rating grade level since count sex gender weight note
  comment phone address city country department house year choice`);
/** These head a list, and are seldom on one. */
const isListWord =
  anyOf(`list roster register roll squad form boys girls staff task job test thing value label title class team group
  year grade file user email id`);
/** These head columns. Alone at the top of a list, they may as well be its first item. */
const isColumnWord =
  anyOf(`author book song artist genre film breed animal species product description category colour color size skill
  instrument language subject project topic region town office diet allergy`);
/** So may these, which head people by what they do. */
export const isDoer = anyOf('swimmer singer dancer driver rider');

export function namePartOf(heading: string): 'first' | 'last' | undefined {
  const words = phraseOf(heading);
  if (FIRST.test(words) === LAST.test(words) || /first (and )?last/.test(words)) return undefined;
  if (words.split(' ').some(isAttribute)) return undefined;
  return FIRST.test(words) ? 'first' : 'last';
}

export function saysName(heading: string): boolean {
  const words = phraseOf(heading);
  return words.split(' ').some(isNameWord) || (words !== 'first' && FIRST.test(words)) || LAST.test(words);
}

/** What a column holds: the items' `own` names, `some` names ("Event name"), or an `attribute`. */
export type Topic = 'own' | 'some' | 'attribute';

/** These are attributes, except of a column that `leads`: one that comes first and is all different. */
const MAY_BE_ITEMS =
  /^((city|country|department|house|user) ?name|city|country|department|house|owner|tutor)$/;

export function topicOf(heading: string, leads = false): Topic | undefined {
  if (leads && MAY_BE_ITEMS.test(phraseOf(heading))) return undefined;
  const words = wordsIn(withoutAside(heading));
  const telling = words.filter((word) => !isFiller(word));
  const afterYour = words.slice(words.indexOf('your') + 1).find((word) => !isFiller(word)) ?? '';
  if (words.includes('your') && saysName(afterYour)) return 'own';
  if (words.some(isAttribute)) return 'attribute';
  if (!saysName(words.join(' ')) && !namePartOf(heading) && !(words.length <= 3 && words.some(isItemWord)))
    return undefined;
  return telling.every((word) => saysName(word) || isItemWord(word)) ? 'own' : 'some';
}

/** Items belong to these. Where each row has its own, the rows may as well be these. */
export const namesBody = phrase(/^(team|club|course|company|school|file)( name)?$/);

export const namesItems = (heading: string): boolean => ['own', 'some'].includes(topicOf(heading) ?? '');

function isMadeOf(text: string, kinds: readonly ((word: string) => boolean)[]): boolean {
  const words = wordsIn(text);
  const isKnown = (word: string): boolean => kinds.some((test) => test(word));
  const isPrompt = /[:?]$/.test(text) && /\p{L}:$|^(\S+ ){2,}\S+\?$/u.test(text);
  if (isPrompt || saysName(text) || /^(list|roster|register)$/.test(words.at(-1) ?? '')) return true;
  return (
    words.some(isKnown) &&
    words.every((word) => isKnown(word) || isFiller(word) || /^(\d+[a-z]?|e)$/.test(word))
  );
}

/** "Class 7B" and "What is your name?" do. "Chris Guest" does not, though it has a word for a person. */
export const headsList = (text: string): boolean => isMadeOf(text, [isItemWord, isListWord]);
export const readsAsHeading = (text: string): boolean =>
  isMadeOf(text, [isItemWord, isListWord, isAttribute, isColumnWord, isDoer]);
