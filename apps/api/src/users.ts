/** The request header that names the caller. It stands in for a host app's authentication, and proves nothing. */
export const demoUserHeader = 'x-demo-user';

export const demoUserNames = ['acme-admin', 'acme-viewer', 'globex-admin'] as const;

export type DemoUserName = (typeof demoUserNames)[number];

export type Tenant = 'acme' | 'globex';

export interface DemoUser {
  name: DemoUserName;
  tenant: Tenant;
  /** A viewer may change nothing. */
  role: 'admin' | 'viewer';
}

const users: readonly DemoUser[] = [
  { name: 'acme-admin', tenant: 'acme', role: 'admin' },
  { name: 'acme-viewer', tenant: 'acme', role: 'viewer' },
  { name: 'globex-admin', tenant: 'globex', role: 'admin' },
];

/** Gives `null` for anything but a demo user's name. */
export function findDemoUser(name: unknown): DemoUser | null {
  return users.find((user) => user.name === name) ?? null;
}
