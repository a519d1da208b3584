'use client';

import '../headless/headless.css';
import { keepPreviousData } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { trpc } from '../api/trpc.tsx';
import { ArchiveForm } from './archive-form.tsx';
import { firstInput, type ServersInput } from './first-input.ts';

const statuses = ['running', 'starting', 'stopped', 'failed'] as const;

const columns = [
  { id: 'name', label: 'Name' },
  { id: 'status', label: 'Status' },
  { id: 'owner.name', label: 'Owner' },
  { id: 'monthlyCost', label: 'Monthly' },
] as const;

const dollars = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD' });

/** Imports nothing of Rowcall: the input and the rows are typed by the router. */
export function PlainServers(): ReactNode {
  const [input, setInput] = useState(firstInput);
  const [keys, setKeys] = useState<number[]>([]);
  const { data, error, isPlaceholderData } = trpc.tables.servers.useQuery(input, {
    // Without it, React Query reads the prefetched rows again as soon as the page is hydrated.
    staleTime: 30_000,
    placeholderData: keepPreviousData,
  });
  const change = (fields: ServersInput): void => {
    setInput({ ...input, page: undefined, ...fields });
    setKeys([]);
  };
  const sort = input.sort?.[0];
  const page = data?.page ?? 1;
  const mayArchive = data?.table.actions.some(({ name }) => name === 'archive');

  return (
    <div className="headless" dir="ltr">
      <div className="headless-bar">
        <input
          type="search"
          aria-label="Search"
          placeholder="Search"
          onChange={(event) => change({ search: event.target.value || undefined })}
        />
        <select
          aria-label="Status"
          onChange={(event) => {
            const status = statuses.find((one) => one === event.target.value);
            change({ filters: status && { status: { eq: status } } });
          }}
        >
          <option value="">Any status</option>
          {statuses.map((status) => (
            <option key={status}>{status}</option>
          ))}
        </select>
      </div>
      {error && <p role="alert">{error.message}</p>}
      <section aria-label="Servers" aria-busy={isPlaceholderData}>
        <table>
          <thead>
            <tr>
              {columns.map(({ id, label }) => (
                <th key={id} aria-sort={sort?.id === id ? (sort.desc ? 'descending' : 'ascending') : undefined}>
                  <button type="button" onClick={() => change({ sort: [{ id, desc: sort?.id === id && !sort.desc }] })}>
                    {label} <span aria-hidden>{sort?.id === id && (sort.desc ? '↓' : '↑')}</span>
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {data?.rows.map((row) => (
              <tr key={row._key}>
                <td>
                  <label>
                    <input
                      type="checkbox"
                      disabled={!mayArchive || isPlaceholderData}
                      checked={keys.includes(row._key)}
                      onChange={({ target }) =>
                        setKeys(target.checked ? [...keys, row._key] : keys.filter((key) => key !== row._key))
                      }
                    />{' '}
                    {row.name}
                  </label>
                </td>
                <td>{row.status}</td>
                <td>{row._owner_name}</td>
                <td>{dollars.format(Number(row.monthlyCost))}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      <div className="headless-bar">
        <p role="status">
          {data?.count && `Servers: ${data.count.value}${data.count.exact ? '' : '+'} · page ${page}`}
        </p>
        <button type="button" disabled={page === 1} onClick={() => change({ page: page - 1 })}>
          Previous
        </button>
        <button type="button" disabled={!data?.nextCursor} onClick={() => change({ page: page + 1 })}>
          Next
        </button>
      </div>
      {mayArchive && <ArchiveForm keys={keys} onArchived={() => setKeys([])} />}
    </div>
  );
}
