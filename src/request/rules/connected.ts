// The rule that each block is one piece, and the column of links, which the goal `links` reads too.
import { BLOCK, say, setting } from '../../base/messages.js';
import { counted } from '../../base/text.js';
import { addNote, columnIn } from '../../roster/columns.js';
import type { Linked } from '../pose/links.js';
import { linksIn } from '../pose/links.js';
import type { SingleForm } from './form.js';
import { ON_COLUMN, SWITCH } from './form.js';

export const CONNECTED_FORM: SingleForm<boolean, Linked> = {
  ...SWITCH,
  flag: 'connected',
  help: 'each block is one piece, by the links of --links or --links-by',
  description: 'Each block is one piece, by the links between its own items.',
  label: 'Each group is one piece',
  fields: [],
  readsLinks: true,
  comesWith: 'linksBy',
  suitsMultiset: false,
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

export const LINKS_BY_FORM: SingleForm<string> = {
  ...ON_COLUMN,
  flag: 'linksBy',
  help: "links from a column that lists each row's neighbours",
  description: "The column that lists each item's neighbours.",
  label: 'Neighbours',
  fields: ['column'],
  readsNames: true,
  isData: true,
  suitsMultiset: false,
  pose(column, { roster }) {
    columnIn(roster, setting('linksBy'), column);
    return {};
  },
};
