'use client';

import { type ReactNode, useState } from 'react';
import { trpc } from '../api/trpc.tsx';

/** Runs the table's batch action on the given servers. */
export function ArchiveForm({ keys, onArchived }: { keys: number[]; onArchived(): void }): ReactNode {
  const [reason, setReason] = useState('');
  const utils = trpc.useUtils();
  const archive = trpc.tableActions.servers.archive.useMutation({
    async onSuccess() {
      await utils.tables.servers.invalidate();
      setReason('');
      onArchived();
    },
  });
  return (
    <form
      className="headless-bar"
      onSubmit={(event) => {
        event.preventDefault();
        archive.mutate({ selection: { keys }, input: { reason } });
      }}
    >
      <input
        type="text"
        aria-label="Reason"
        placeholder="Reason"
        required
        value={reason}
        onChange={(event) => setReason(event.target.value)}
      />
      <button type="submit" disabled={keys.length === 0 || archive.isPending}>
        Archive {keys.length} selected
      </button>
      <span role="status">
        {archive.data && `${archive.data.affected} archived, ${archive.data.skipped} skipped.`}
        {archive.error?.message}
      </span>
    </form>
  );
}
