'use client';

import { type ReactNode, useMemo } from 'react';
import { createFormats } from '../locale/formats.ts';
import type { Messages } from '../locale/messages.ts';
import { LocaleContext, useLocale } from '../locale/use-locale.ts';
import { hasEqualEntries } from '../values/is-equal.ts';
import { useStable } from '../values/use-stable.ts';
import { type IconResolver, type Registry, RegistryContext, useRegistry } from './registry.ts';

/** The props of `TableProvider`. */
export interface TableProviderProps extends Registry {
  /** A BCP 47 tag for numbers and dates. Default: that of an enclosing provider, else `en-US`. */
  locale?: string;
  /** Replaces some or all of the English strings. */
  messages?: Partial<Messages>;
  /**
   * Translates the labels and other wording of a table's definition, never the rows' data. It should return a text
   * that it does not know as it is. A new function draws every cell again. Default: that of an enclosing provider.
   */
  translate?(text: string): string;
}

/**
 * Gives the tables inside it their locale, strings and registrations. It adds to any provider around it.
 *
 * @example
 * <TableProvider link={Link} locale="fr" messages={french}>{children}</TableProvider>
 */
export function TableProvider(
  props: TableProviderProps & {
    /** The part of the app whose tables it serves. */
    children: ReactNode;
  },
): ReactNode {
  const { locale, iconResolver: own, children } = props;
  const outerLocale = useLocale();
  const outer = useRegistry();
  const formats = useMemo(() => (locale ? createFormats(locale) : outerLocale.formats), [locale, outerLocale.formats]);
  const iconResolver = useMemo<IconResolver | undefined>(
    () => (own ? (name) => own(name) ?? outer.iconResolver?.(name) : outer.iconResolver),
    [own, outer.iconResolver],
  );
  const localeValue = useShallow({
    formats,
    translate: props.translate ?? outerLocale.translate,
    messages: useShallow({ ...outerLocale.messages, ...props.messages }),
  });
  const registry = useShallow({
    link: props.link ?? outer.link,
    iconResolver,
    icons: useShallow({ ...outer.icons, ...props.icons }),
    components: useShallow({ ...outer.components, ...props.components }),
    kinds: useShallow({ ...outer.kinds, ...props.kinds }),
    kindHeaders: useShallow({ ...outer.kindHeaders, ...props.kindHeaders }),
    kindLabels: useShallow({ ...outer.kindLabels, ...props.kindLabels }),
    kindEditors: useShallow({ ...outer.kindEditors, ...props.kindEditors }),
    actionKinds: useShallow({ ...outer.actionKinds, ...props.actionKinds }),
    settings: useShallow({ ...outer.settings, ...props.settings }),
  });
  return (
    <LocaleContext value={localeValue}>
      <RegistryContext value={registry}>{children}</RegistryContext>
    </LocaleContext>
  );
}

function useShallow<Value extends object>(value: Value): Value {
  return useStable<Value>(value, hasEqualEntries);
}
