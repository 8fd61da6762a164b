import { Parser } from 'saxen';
import { fault } from '../../base/messages.js';

/** Excel itself holds at most 65,490 styles. */
const MOST_ELEMENTS = 100_000;

export type Attributes = Readonly<Record<string, string | undefined>>;

export interface XmlVisitor {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

const unprefixed = (name: string): string => name.slice(name.indexOf(':') + 1);

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** saxen's own decoder breaks characters past U+FFFF. */
function decoded(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(#x?[\da-f]+|amp|lt|gt|quot|apos);/gi, (all, code: string) => {
    const point = Number(`0${code.slice(1)}`);
    return ENTITIES[code] ?? (point <= 0x10ffff ? String.fromCodePoint(point) : all);
  });
}

/** Visits elements and text in order. Names come without their prefixes, and CDATA is text. */
export function walkXml(xml: string, visitor: XmlVisitor): void {
  const parser = new Parser();
  parser.on('openTag', (name, raw) =>
    visitor.open(unprefixed(name), () => {
      const attributes: Record<string, string> = Object.create(null);
      const given = raw();
      for (const key in given) attributes[unprefixed(key)] = decoded(given[key]);
      return attributes;
    }),
  );
  parser.on('closeTag', (name) => visitor.close?.(unprefixed(name)));
  parser.on('text', (text) => visitor.text?.(decoded(text)));
  parser.on('cdata', (text) => visitor.text?.(text));
  parser.on('error', (error) => {
    throw error;
  });
  parser.parse(xml.trim());
}

/** The attributes of each element with this name, and if `parent` is given, only of those within it. */
export function elementsIn(xml: string | undefined, name: string, parent?: string): Attributes[] {
  const found: Attributes[] = [];
  let isWithin = parent === undefined;
  if (!xml) return found;
  walkXml(xml, {
    open(each, attributes) {
      if (each === parent) isWithin = true;
      else if (each === name && isWithin && found.push(attributes()) > MOST_ELEMENTS)
        throw fault`[too-many-styles] it has over the limit of ${MOST_ELEMENTS} styles, sheets or links; copy its values into a new workbook`;
    },
    close(each) {
      if (each === parent) isWithin = false;
    },
  });
  return found;
}

export const isTrue = (attribute: string | undefined): boolean => attribute === '1' || attribute === 'true';
