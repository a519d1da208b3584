import { useState } from 'react';
import type { ActionFormProps } from './action-types.ts';

type Errors = ActionFormProps['errors'];

/** The errors whose fields have not been changed since, and a function to tell of a change. */
export function useStandingErrors(errors: Errors): [standing: Errors, correct: (name: string) => void] {
  const [last, setLast] = useState({ errors, standing: errors });
  const standing = last.errors === errors ? last.standing : errors;
  const correct = (name: string): void => {
    // A control without a name could be that of any error.
    const left = Object.entries(standing).filter(([path]) => name !== '' && path !== name);
    if (left.length < Object.keys(standing).length) setLast({ errors, standing: Object.fromEntries(left) });
  };
  return [standing, correct];
}
