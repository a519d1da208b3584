'use client';

import { type ReactNode, useState } from 'react';
import { wordServerText } from '../../base/failures/word-server-text.ts';
import { Icon } from '../../base/icons/icon.tsx';
import { useLocaleWith } from '../../base/locale/use-locale.ts';
import { englishRefusalMessages } from '../../base/locale/words/refusals.ts';
import type { Keyed } from '../../base/values/row-id.ts';
import type { PartProps } from '../../model/table-model.ts';

/**
 * Says which parts of the URL were left out or which change was refused, and why, until it is dismissed.
 *
 * @example
 * <TableNotice table={table} />
 */
export function TableNotice<Row extends Keyed>({ table }: PartProps<Row>): ReactNode {
  const locale = useLocaleWith(englishRefusalMessages);
  const { messages } = locale;
  const ignored = table.refused ?? table.ignored;
  const [dismissed, setDismissed] = useState<typeof ignored>();
  if (ignored.length === 0 || ignored === dismissed) return null;
  const reasons = new Map(ignored.map(({ parameter, reason }) => [parameter, reason]));
  return (
    <div className="rc-notice" role="alert">
      <div>
        <p>{table.refused ? messages.changeRefused : messages.ignored}</p>
        <ul>
          {[...reasons].map(([parameter, reason]) => (
            <li key={parameter}>
              <code dir="ltr">{parameter}</code> <bdi>{wordServerText(reason, locale)}</bdi>
            </li>
          ))}
        </ul>
      </div>
      <button type="button" className="rc-button" aria-label={messages.dismiss} onClick={() => setDismissed(ignored)}>
        <Icon name="close" />
      </button>
    </div>
  );
}
