import { type ReactNode, useEffect, useEffectEvent } from 'react';
import { type SettingHandler, useRegistry } from '../base/provider/registry.ts';
import { isEqual } from '../base/values/is-equal.ts';
import { lookUp } from '../base/values/look-up.ts';
import type { Keyed } from '../base/values/row-id.ts';
import { useStable, useStableCallback } from '../base/values/use-stable.ts';
import type { PartProps } from '../model/table-model.ts';

/** Runs the registered handler of each setting that the table was sent. */
export function SettingHandlers<Row extends Keyed>({ table }: PartProps<Row>): ReactNode {
  const { settings } = useRegistry();
  const refresh = useStableCallback(() => table.refresh());
  return Object.entries(table.description?.settings.app ?? {}).map(([name, value]) => {
    const handler = lookUp(settings, name);
    const key = `${table.description?.name}:${name}`;
    return handler && value !== undefined && <Setting key={key} handler={handler} value={value} refresh={refresh} />;
  });
}

function Setting({ handler, value, refresh }: { handler: SettingHandler; value: unknown; refresh(): void }): null {
  // Every answer brings a new copy of the value.
  const stable = useStable(value, isEqual);
  const handle = useEffectEvent(handler);
  useEffect(() => {
    const cleanUp = handle({ value: stable, refresh });
    return typeof cleanUp === 'function' ? cleanUp : undefined;
  }, [stable, refresh]);
  return null;
}
