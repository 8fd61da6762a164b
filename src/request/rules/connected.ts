// The rule that each block is one piece, and the column of links, which the goal `links` reads too.
import { BLOCK, say, setting } from '../../base/messages.js';
import { counted } from '../../base/text.js';
import { addNote, columnIn } from '../../roster/columns.js';
import type { Linked } from '../pose/links.js';
import { linksIn } from '../pose/links.js';
import type { RuleForm } from './form.js';
import { SWITCH } from './form.js';

export const CONNECTED: RuleForm<boolean, Linked> = {
  ...SWITCH,
  flag: 'connected',
  help: 'each block is one piece, by the links of --links or --links-by',
  label: 'Each group is one piece',
  fields: [],
  comesWith: 'linksBy',
  suitsMultiset: false,
  schema: ({ maybe, boolean }) =>
    maybe(boolean(), 'Each block is one piece, by the links between its own items.'),
  pose(_, context) {
    const links = linksIn(context, setting('connected'));
    const joining = links.filter(([, , value = 1]) => value > 0);
    if (joining.length < links.length)
      addNote(
        context.roster,
        say`[idle-links] a link that is worth 0 or less does not hold a ${BLOCK} together, which leaves out ${counted(links.length - joining.length, 'link')}`,
      );
    return { connected: joining.map(([one, other]) => [one, other]) };
  },
};

export const LINKS_BY: RuleForm<string> = {
  flag: 'linksBy',
  argument: 'column',
  help: "links from a column that lists each row's neighbours",
  label: 'Neighbours',
  fields: ['column'],
  readsNames: true,
  isList: false,
  suitsMultiset: false,
  read: String,
  text: String,
  schema: ({ maybe, string }) => maybe(string(), "The column that lists each item's neighbours."),
  columns: (column) => ({ others: [column] }),
  pose(column, { roster }) {
    columnIn(roster, setting('linksBy'), column);
    return {};
  },
};
