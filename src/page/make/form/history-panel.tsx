import type { VNode } from 'preact';
import { counted } from '../../../base/text.js';
import { IconButton } from '../../fields.js';
import { dateText } from '../words.js';
import type { PanelProps } from './panel.js';
import { Panel } from './panel.js';

export function HistoryPanel({ shelf, prepared: { cast } }: PanelProps): VNode {
  const { history } = shelf.state;
  const remove = (round: number): void =>
    shelf.change('the removal of a past round', { history: history.toSpliced(round, 1) });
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
                  <b>{name ?? group + 1}:</b> <bdi>{cast.labelsOf(items).join(', ')}</bdi>
                </p>
              ))}
            </details>
            <IconButton label={`Remove past round ${number ?? round + 1}`} run={() => remove(round)} />
          </li>
        ))}
      </ol>
    </Panel>
  );
}
