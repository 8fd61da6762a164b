import type { VNode } from 'preact';
import { counted } from '../../../base/text.js';
import { IconButton } from '../../fields.js';
import type { Cast } from '../state/people.js';
import type { KeptRound } from '../state/state.js';
import { dateText } from '../words.js';
import { Panel } from './panel.js';

export function HistoryPanel({
  history,
  cast,
  remove,
}: {
  history: readonly KeptRound[];
  cast: Cast;
  remove(round: number): void;
}): VNode {
  return (
    <Panel title="Past rounds" aside="their pairs are avoided">
      <ol class="history">
        {history.map(({ date, number, groups }, round) => (
          <li key={round}>
            <details>
              <summary>
                Round {number ?? round + 1}
                {date && `, ${dateText(date)}`} <small>{counted(groups.length, 'group')}</small>
              </summary>
              {groups.map(({ name, items }, group) => (
                <p key={group}>
                  <b>{name ?? group + 1}:</b> <bdi>{items.map((id) => cast.labelOf(id)).join(', ')}</bdi>
                </p>
              ))}
            </details>
            <IconButton
              label={`Remove past round ${number ?? round + 1}`}
              icon="×"
              onClick={() => remove(round)}
            />
          </li>
        ))}
      </ol>
    </Panel>
  );
}
