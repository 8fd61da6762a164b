// What the words of a heading say, in English and some other common languages. They are evidence, and never decide alone.
import { plainKey } from '../values/matching.js';

/** Tests a word against a list, which need not have its plural. */
export function anyOf(list: string): (word: string) => boolean {
  const words = new Set(list.split(/\s+/));
  return (word) => words.has(word) || words.has(word.replace(/s$/, ''));
}

export function wordsIn(text: string): string[] {
  const spaced = text.slice(0, 200).replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  return plainKey(spaced).match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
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
  role position type status parent guardian mother father teacher tutor coach leader owner contact partner friend file middle
  nick nickname timestamp date time age score rating grade level since count sex gender weight note comment phone address
  city country department house year choice`);
/** These head a list, and are seldom on one. */
const isListWord =
  anyOf(`list roster register roll squad form boys girls staff task job test thing value label title class team group
  year grade file user email id`);
/** These head columns. Alone at the top of a list, they may as well be its first item. */
const isColumnWord =
  anyOf(`author book song artist genre film breed animal species product description category colour color size skill
  instrument language subject project topic region town office diet allergy swimmer singer dancer driver rider`);

export function namePartOf(heading: string): 'first' | 'last' | undefined {
  const words = wordsIn(heading);
  const [isFirst, isLast] = [FIRST, LAST].map((part) => part.test(words.join(' ')));
  if (isFirst === isLast || words.some(isAttribute) || /first (and )?last/.test(words.join(' ')))
    return undefined;
  return isFirst ? 'first' : 'last';
}

export function saysName(heading: string): boolean {
  const words = wordsIn(heading);
  return (
    words.some(isNameWord) ||
    (words.join() !== 'first' && [FIRST, LAST].some((part) => part.test(words.join(' '))))
  );
}

/** What a column holds: the items' `own` names, `some` names ("Event name"), an `attribute`, or who knows what. */
export function topicOf(heading: string): 'own' | 'some' | 'attribute' | undefined {
  const words = wordsIn(withoutAside(heading));
  const telling = words.filter((word) => !isFiller(word));
  const afterYour = words.slice(words.indexOf('your') + 1).find((word) => !isFiller(word)) ?? '';
  if (words.includes('your') && saysName(afterYour)) return 'own';
  if (words.some(isAttribute)) return 'attribute';
  if (!saysName(words.join(' ')) && !namePartOf(heading) && !(words.length <= 3 && words.some(isItemWord)))
    return undefined;
  return telling.every((word) => saysName(word) || isItemWord(word)) ? 'own' : 'some';
}

/** These say something of an item, but where they come first and are all different, they are the items. */
export const mayBeItems = (heading: string): boolean =>
  /^((city|country|department|house|user) ?name|city|country|department|house|owner|tutor)$/.test(
    wordsIn(heading).join(' '),
  );

/** Items belong to these. Where each row has its own, the rows may as well be these. */
export const namesBody = (heading: string): boolean =>
  /^(team|club|course|company|school|file)( name)?$/.test(wordsIn(heading).join(' '));

export const namesItems = (heading: string): boolean => ['own', 'some'].includes(topicOf(heading) ?? '');

function isMadeOf(text: string, kinds: readonly ((word: string) => boolean)[]): boolean {
  const words = wordsIn(text);
  const isKnown = (word: string): boolean => kinds.some((test) => test(word));
  return (
    saysName(text) ||
    /\p{L}:$|^(\S+ ){2,}\S+\?$/u.test(text) ||
    /^(list|roster|register)$/.test(words.at(-1) ?? '') ||
    (words.some(isKnown) &&
      words.every((word) => isKnown(word) || isFiller(word) || /^(\d+[a-z]?|e)$/.test(word)))
  );
}

/** "Class 7B" and "What is your name?" do. "Chris Guest" does not, though it has a word for a person. */
export const headsList = (text: string): boolean => isMadeOf(text, [isItemWord, isListWord]);
export const readsAsHeading = (text: string): boolean =>
  isMadeOf(text, [isItemWord, isListWord, isAttribute, isColumnWord]);
