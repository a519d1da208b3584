'use client';

import { DataTable, useDataTable } from '@rowcall/ui';
import type { ReactNode } from 'react';
import { trpc } from '../api/trpc.tsx';
import { useLanguage } from '../appearance/language.ts';
import { catalog } from './catalog.ts';

const searched: readonly string[] = ['airport', 'operator', 'species'];

export function StrikesTable(): ReactNode {
  const table = useDataTable(trpc, 'strikes');
  const { translate } = useLanguage();

  const words = table.state.search?.toLowerCase().match(/[^\s"]+/g) ?? [];
  return (
    <DataTable
      table={table}
      label={catalog.strikes.title}
      emptyText={translate('No strike was reported that matches.')}
      cellRenderers={{
        operator: ({ value }) =>
          value === 'UNKNOWN' ? (
            <span className="muted">{translate('Not reported')}</span>
          ) : (
            <Marked text={value} words={words} />
          ),
      }}
      renderCell={({ name, value, defaultRender }) =>
        searched.includes(name) ? <Marked text={String(value)} words={words} /> : defaultRender()
      }
      renderHeader={({ column, defaultRender }) => (
        <span className={words.length > 0 && searched.includes(column.name) ? 'searched' : undefined}>
          {defaultRender()}
        </span>
      )}
      renderDetail={({ row }) =>
        `${row.species} struck at ${row.airport}. Operator: ${row.operator}. Phase of flight: ${row.phase}.`
      }
    />
  );
}

/** Marks a name that the search has found. */
function Marked({ text, words }: { text: string; words: readonly string[] }): ReactNode {
  return words.some((word) => text.toLowerCase().includes(word)) ? <mark className="found">{text}</mark> : text;
}
