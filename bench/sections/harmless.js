// Solves an instance of each family, and again after each change that its answer already satisfies.
import { partitions } from 'set-partitions';
import { solve } from 'set-partitions/solve';
import { inChild } from '../measure.js';
import { familyOf, problemOf, scoreOf } from '../solving/families.js';
import { CHANGES, valuesBefore } from '../solving/harmless.js';
import { generated, REPORTED_SEED } from '../solving/instances.js';

const NAMES =
  `teams-96-12 uniform-250 loads-60-20 colours-450-5 diverse-240 clusters-100 classes-120 workshops-1000 rebalance-60
  assignment-c-10-100 kmeans-1000-20-equal mesh-2025 communities-500 wedding-150 capacitated-240`.split(
    /\s+/,
  );

const instanceOf = (name) => generated(REPORTED_SEED).find((each) => each.name === name);

export async function changedProbe(name, change, blocks) {
  const instance = instanceOf(name);
  const plain = problemOf(instance);
  const problem = change ? CHANGES[change](plain, blocks) : plain;
  if (!problem) return {};
  const solution = await solve(partitions(problem[0], problem[1]), problem[2]);
  const values = valuesBefore(plain, problem, solution.values);
  return {
    ...solution,
    values: values.map((value, goal) => (goal === values.length - 1 ? scoreOf(instance, value) : value)),
  };
}

/** The first goal that differs decides. A loss is negative. */
function gainOf(instance, plain, changed) {
  const goal = plain.findIndex((value, i) => Math.abs(value - changed[i]) > 1e-9 * Math.abs(value));
  if (goal < 0) return 'same';
  const isMoreBetter = problemOf(instance)[2].goals[goal].goal === 'max' && familyOf(instance) !== 'cuts';
  const gain = (isMoreBetter ? 1 : -1) * (changed[goal] - plain[goal]);
  const part = (gain / Math.abs(plain[goal])).toLocaleString('en', {
    style: 'percent',
    maximumFractionDigits: 1,
    signDisplay: 'always',
  });
  return plain.length > 1 ? `${part} in goal ${goal + 1}` : part;
}

export function run({ figure, printTable }, start = '') {
  const rows = NAMES.filter((name) => name.startsWith(start)).map((name) => {
    const plain = inChild(import.meta.url, changedProbe, name);
    const cells = Object.keys(CHANGES).map((change) => {
      const { status, values } = inChild(import.meta.url, changedProbe, name, change, plain.blocks);
      if (!values?.length) return status ?? '';
      return `${gainOf(instanceOf(name), plain.values, values)}${status === plain.status ? '' : `, ${status}`}`;
    });
    return [name, `${plain.values.map(figure).join('; ')}, ${plain.status}`, ...cells];
  });
  printTable(['instance', 'plain', ...Object.keys(CHANGES)], rows);
}
