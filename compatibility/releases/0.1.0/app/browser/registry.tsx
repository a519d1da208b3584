import {
  type ActionRenderer,
  type CellProps,
  type IconResolver,
  type KindRenderer,
  type LinkProps,
  type SettingHandler,
  TableProvider,
  type TableProviderProps,
} from '@rowcall/ui';
import type { ReactNode } from 'react';

/** What the app's handlers have been told. */
export const events: string[] = [];
export const channels = new Map<string, () => void>();

const Link = ({ prefetch, ...props }: LinkProps) => <a {...props} data-prefetch={String(prefetch)} />;
const Meter = ({ value, name, rowIndex }: CellProps) => <output>{`${name} ${rowIndex}: ${value}`}</output>;
const iconResolver: IconResolver = (name) =>
  name === 'alert' ? ({ className }) => <i className={className} data-icon="alert" /> : undefined;
const phone: KindRenderer = ({ value, column, defaultRender }) => (
  <a href={`${column.props.scheme}:${value}`}>{defaultRender()}</a>
);

const mail: ActionRenderer = ({ action, row, placement, run, defaultRender }) => (
  <>
    {defaultRender({ children: `Write about ${row?._key}`, onPress: () => events.push(`${placement} ${action.href}`) })}
    <button type="button" hidden onClick={run} />
  </>
);

const channel: SettingHandler<{ name: string }> = ({ value, refresh }) => {
  channels.set(value.name, refresh);
  return () => channels.delete(value.name);
};

const registry: TableProviderProps = {
  locale: 'en-US',
  messages: { search: 'Find', page: (page) => `Sheet ${page}` },
  translate: (text) => (text === 'Amount' ? 'Sum due' : text),
  link: Link,
  iconResolver,
  icons: { calm: ({ className }) => <i className={className} data-icon="calm" /> },
  components: { meter: Meter },
  kinds: { phone },
  actionKinds: { mail },
  settings: { channel },
};

export function Registry({ children }: { children: ReactNode }) {
  return <TableProvider {...registry}>{children}</TableProvider>;
}
