import { Menu } from '@base-ui/react/menu';
import type { AnyRow, Selection, TableDescription } from '@rowcall/tables/protocol';
import { type ComponentProps, type ReactNode, useRef } from 'react';
import { readFailure } from '../../base/failures/read-failure.ts';
import type { RequestError } from '../../base/failures/request-error.ts';
import { whileOnline } from '../../base/failures/while-online.ts';
import { useLocaleWith } from '../../base/locale/use-locale.ts';
import { englishExportMessages } from '../../base/locale/words/export.ts';
import { englishGroupExportMessages } from '../../base/locale/words/group-export.ts';
import { DropdownMenu } from '../../base/overlays/dropdown-menu.tsx';
import type { Opening } from '../../base/overlays/lazy-trigger.tsx';
import { type ColumnChoice, drawnColumns } from '../../model/columns/arrange-columns.ts';
import { useSelection } from '../../model/selection/use-selection.ts';
import type { DrawableTable } from '../../model/table-model.ts';
import { useRunner } from '../actions/action-context.ts';
import { download } from './download.ts';
import { exportParams } from './export-params.ts';
import { groupExportParams } from './group-export-params.ts';

interface ExportMenuProps {
  table: DrawableTable<AnyRow>;
  description: TableDescription;
  choice: ColumnChoice;
  url: string;
  button: ComponentProps<'button'>;
  opening: Opening;
}

const english = { ...englishExportMessages, ...englishGroupExportMessages };

export function ExportMenu({ table, description, choice, url, button, opening }: ExportMenuProps): ReactNode {
  const locale = useLocaleWith(english);
  const { messages, translate } = locale;
  const { notify } = useRunner();
  const trigger = useRef<HTMLButtonElement>(null);
  const selected = useSelection(table);
  const { exportFormats, timeZone } = description.settings;
  const isGrouped = Boolean(table.state.groupBy?.length);

  const start = async (format: string, rows?: Selection | 'groups'): Promise<void> => {
    notify('export', { tone: 'progress', text: messages.exportStarting });
    const screen = {
      state: table.state,
      timeZone,
      columns: drawnColumns(table, choice),
      input: table.input,
      translate,
    };
    const address = url.replace(/\/?(?=\?|$)/, `/${description.name}.${format}`);
    let query: string | undefined;
    try {
      query = rows === 'groups' ? groupExportParams(screen, description.columns, messages) : exportParams(screen, rows);
      await whileOnline(download.bind(null, address, query));
      notify('export', { tone: 'success', text: messages.exportStarted });
    } catch (error) {
      const { meta }: RequestError = Object(error);
      const told = meta?.response?.status === 429 ? messages.exportBusy : readFailure(error, locale).message;
      // Without a query, the input is one that JSON cannot carry, and the network is not to blame.
      const reason = query === undefined ? '' : told;
      notify('export', { tone: 'danger', text: `${messages.exportFailed} ${reason}`.trim() });
    }
  };
  const group = (label: string, rows?: Selection | 'groups', disabled = false): ReactNode => (
    <Menu.Group className="rc-export-group">
      <Menu.GroupLabel className="rc-export-label">{label}</Menu.GroupLabel>
      {exportFormats.map((format) => (
        <Menu.Item key={format} className="rc-menu-item" disabled={disabled} onClick={() => void start(format, rows)}>
          {messages.exportFormat(format)}
        </Menu.Item>
      ))}
    </Menu.Group>
  );
  return (
    <DropdownMenu button={button} trigger={trigger} opening={opening}>
      {selected.count > 0 && group(messages.exportSelected, selected.request)}
      {isGrouped && group(messages.exportGroups, 'groups')}
      {group(messages.exportAll)}
      {/* By key, so that the file has the rows on show even if others have come before them since. */}
      {!isGrouped &&
        description.settings.hasKey !== false &&
        group(messages.exportPage, { keys: table.rows.map((row) => row._key) }, table.status !== 'ready')}
    </DropdownMenu>
  );
}
