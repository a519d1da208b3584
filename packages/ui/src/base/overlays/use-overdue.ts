import { useEffect, useState } from 'react';

/** Milliseconds. */
const PATIENCE = 8000;

/** Whether an answer has been awaited for so long that its dialog must let the person go. */
export function useOverdue(pending: boolean): boolean {
  const [isOverdue, setOverdue] = useState(false);
  useEffect(() => {
    if (!pending) return;
    const timer = setTimeout(() => setOverdue(true), PATIENCE);
    return () => {
      clearTimeout(timer);
      setOverdue(false);
    };
  }, [pending]);
  return isOverdue;
}
