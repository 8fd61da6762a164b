// A named group as --group states it, both ways.
import { show } from '../../base/checks.js';
import { setting } from '../../base/messages.js';
import { plainName } from '../../base/text.js';
import { suggestion } from '../../roster/values/matching.js';
import type { DecimalMark } from '../../roster/values/numbers.js';
import { listOfNames } from './names.js';
import type { NamedGroup } from './problem.js';
import { countsText, parseCounts, parseNames, parseWeight, refusalFor } from './values.js';

const GROUP_KEYS = ['size', 'min-weight', 'max-weight', 'with', 'without'];

/** Van:size=..8:max-weight=5000:with=Ana,Bo. */
export async function parseGroup(text: string, decimal?: DecimalMark): Promise<NamedGroup<string>> {
  const refusal = refusalFor('group', text);
  const [name, ...settings] = text.split(/:(?=\s*[a-z_-]+=)/i).map((part) => part.trim());
  // A colon may be part of a time of day.
  if (name === '' || /^[a-z_-]+=|(?<!\d):(?! )|:$/.test(name))
    throw refusal('Give a name and then any settings, as in Van:size=..8:max-weight=5000:with=Ana,Bo');
  const values = new Map<string, string>();
  for (const setting of settings) {
    const key = setting.slice(0, setting.indexOf('='));
    if (!GROUP_KEYS.includes(key))
      throw refusal(`${show(key)} is not one of ${GROUP_KEYS.join(', ')}${suggestion(key, GROUP_KEYS)}`);
    if (values.has(key)) throw refusal(`${key} is given twice`);
    values.set(key, setting.slice(key.length + 1));
  }
  const [size, min, max, members, without] = GROUP_KEYS.map((key) => values.get(key));
  const [minWeight, maxWeight] = [min, max].map((end) =>
    end === undefined ? end : parseWeight(end, refusal, decimal),
  );
  if ((minWeight ?? 0) > (maxWeight ?? Infinity)) throw refusal(`${minWeight} is above ${maxWeight}.`);
  const namesIn = (key: string, list: string | undefined): Promise<string[]> | undefined =>
    list === undefined ? list : parseNames(setting('group', `${plainName(name)} ${key}`), list, 1);
  return {
    name,
    size: size === undefined ? size : parseCounts(size, refusal),
    minWeight,
    maxWeight,
    members: await namesIn('with', members),
    without: await namesIn('without', without),
  };
}

export function groupText(group: NamedGroup<string>): string {
  const { name, size, minWeight, maxWeight, members = [], without = [] } = group;
  const settings = {
    size: size === undefined ? size : countsText(size),
    'min-weight': minWeight,
    'max-weight': maxWeight,
    with: members.length > 0 ? listOfNames(members) : undefined,
    without: without.length > 0 ? listOfNames(without) : undefined,
  };
  const given = Object.entries(settings).filter(([, setting]) => setting !== undefined);
  return [name, ...given.map(([key, setting]) => `${key}=${setting}`)].join(':');
}
