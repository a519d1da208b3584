import { demoUserNames } from '@rowcall/demo-api/users';
import type { ReactNode } from 'react';
import { currentUser } from './current-user.ts';
import { switchUser } from './switch-user.ts';

export async function UserSwitcher(): Promise<ReactNode> {
  const user = await currentUser();
  return (
    <form action={switchUser} className="switcher">
      <fieldset aria-label="Demo user">
        {demoUserNames.map((name) => (
          <button key={name} type="submit" name="user" value={name} aria-pressed={name === user}>
            {name}
          </button>
        ))}
      </fieldset>
      <p>This switcher stands in for your app’s real authentication.</p>
    </form>
  );
}
