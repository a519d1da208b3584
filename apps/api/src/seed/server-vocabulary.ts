import type { Tenant } from '../users.ts';

interface TenantProfile {
  tenant: Tenant;
  servers: number;
  /** No site, team or own tag belongs to two tenants, so a row in the wrong tenant is plain to see. */
  sites: readonly string[];
  /** Each team's name, and the handle that its roles are named after. */
  teams: Readonly<Record<string, string>>;
  ownTags: readonly string[];
}

export const tenantProfiles: readonly TenantProfile[] = [
  {
    tenant: 'acme',
    servers: 1500,
    sites: ['dublin', 'oregon', 'virginia', 'sydney', 'zürich', 'são-paulo', 'Αθήνα', 'Київ', '東京', 'دبي'],
    teams: { Platform: 'platform', Payments: 'payments', Storage: 'storage', Sécurité: 'securite', 基盤: 'kiban' },
    ownTags: ['pci', 'canary', 'arm64'],
  },
  {
    tenant: 'globex',
    servers: 1200,
    sites: ['london', 'ohio', 'toronto', 'nairobi', 'malmö', 'kraków', 'София', '서울', '上海', 'मुंबई'],
    teams: { Networking: 'network', Analytics: 'analytics', Logistics: 'logistics', Données: 'donnees', 보안: 'boan' },
    ownTags: ['hipaa', 'spot', 'gpu'],
  },
];

export const ownerRoles: readonly string[] = ['oncall', 'lead', 'release', 'sre'];

export const commonTags: readonly string[] = ['production', 'staging', 'backup', 'public', 'legacy'];

export const workloads: readonly { name: string; description: string }[] = [
  { name: 'web', description: 'Serves the storefront behind the regional load balancer.' },
  { name: 'api', description: 'Answers the public API. Drain its connections before a reboot.' },
  { name: 'db', description: 'PostgreSQL replica. It can be promoted when the primary fails its health check twice.' },
  { name: 'cache', description: 'Holds sessions and rendered pages; safe to restart at any time.' },
  { name: 'queue', description: 'Message broker for orders, invoices and outgoing mail.' },
  { name: 'search', description: 'One shard of the product index, rebuilt every night from the catalogue.' },
  { name: 'build', description: 'Runs CI jobs. Its disk is wiped after each one.' },
  { name: 'edge', description: 'Terminates TLS and caches images and video close to visitors.' },
];

export const archiveReasons: readonly string[] = ['Replaced by a larger machine', 'Lease ended', 'Disk failure'];
