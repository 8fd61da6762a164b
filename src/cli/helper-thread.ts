// What a helper thread of `solve` or `rounds` runs. The build bundles it, so that it starts sooner.

import type { Search } from '../request/pose/search.js';
import { searchIn, toSearch } from '../request/pose/search.js';
import { helpSearch } from '../request/run/threads.js';
import type { HelperTask } from './helpers.js';
import { withScoreModule } from './score-module.js';

export default function help({ problem, courtCount, flags, brief, port }: HelperTask): Promise<void> {
  const pose = (): Promise<Search> => {
    const open = toSearch(problem);
    return withScoreModule(courtCount === undefined ? open : searchIn({ ...open, courtCount }), flags);
  };
  return helpSearch(pose, brief, {
    send: (letter) => port.postMessage(letter),
    listen: (deliver) => port.on('message', deliver),
  });
}
