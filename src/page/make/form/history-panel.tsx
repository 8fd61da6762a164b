import type { VNode } from 'preact';
import { counted } from '../../../base/text.js';
import { IconButton } from '../../fields.js';
import type { Setup } from '../state/setup.js';
import { Panel } from './panel.js';

const dateText = (date: string): string => {
  const day = new Date(`${date}T12:00`);
  return Number.isNaN(day.getTime()) ? date : day.toLocaleDateString(undefined, { dateStyle: 'medium' });
};

export function HistoryPanel({
  history,
  remove,
}: {
  history: Setup['history'];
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
                  <b>{name ?? group + 1}:</b> <bdi>{items.join(', ')}</bdi>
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
