import type { EntityManager } from '@mikro-orm/sql';
import type { Dialect } from '../database/dialects/dialect.ts';
import { Owner } from '../entities/owner.ts';
import { Server } from '../entities/server.ts';
import { Tag } from '../entities/tag.ts';
import { Team } from '../entities/team.ts';
import { seededRandom } from './random.ts';
import { archiveReasons, commonTags, ownerRoles, tenantProfiles, workloads } from './server-vocabulary.ts';

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;

/**
 * Generates every tenant's teams, owners, tags and servers, and gives the number of servers. None of it is real. The
 * data is the same each time, except that times count back from now, so that a filter such as "today" finds rows.
 */
export async function seedServers(em: EntityManager, dialect: Dialect): Promise<number> {
  const random = seededRandom(20_010_101);
  const now = Date.now();
  const ago = (longest: number): Date => new Date(now - random.between(0, longest));
  // Ids are explicit because a counter does not go back when an interrupted seed is rolled back.
  const lastId = { team: 0, owner: 0, tag: 0, server: 0 };

  for (const [network, { tenant, servers, sites, teams, ownTags }] of tenantProfiles.entries()) {
    const tags = [...commonTags, ...ownTags].map((name) => em.create(Tag, { id: ++lastId.tag, tenant, name }));
    const owners = Object.entries(teams).flatMap(([teamName, handle]) => {
      const team = em.create(Team, { id: ++lastId.team, tenant, name: teamName });
      return ownerRoles.map((role) => {
        const name = `${handle}-${role}`;
        return em.create(Owner, { id: ++lastId.owner, tenant, name, email: `${name}@${tenant}.example`, team });
      });
    });

    for (let number = 1; number <= servers; number++) {
      const workload = random.pick(workloads);
      const status = random.chance(0.7) ? 'running' : random.pick(['starting', 'stopped', 'failed'] as const);
      const archived = status === 'stopped' && random.chance(0.4);
      const neverSeen = status === 'starting' && random.chance(0.5);
      // Edge servers send petabytes, which takes some of them past what a JavaScript number holds exactly.
      const scale = workload.name === 'edge' ? 10_000_019n : 10_007n;
      em.create(Server, {
        id: ++lastId.server,
        tenant,
        name: `${workload.name}-${random.pick(sites)}-${String(number).padStart(4, '0')}`,
        status,
        owner: random.chance(0.88) ? random.pick(owners) : null,
        tags: tags.filter(() => random.chance(0.22)),
        monitored: random.chance(0.8),
        bytesSent: neverSeen ? 0n : BigInt(random.between(1, 1_200_000_000)) * scale,
        monthlyCost: (random.between(450, 125_000) / 100).toFixed(2),
        ip: `10.${network + 1}.${Math.floor(number / 250)}.${(number % 250) + 1}`,
        description: random.chance(0.75) ? workload.description : null,
        seenAt: neverSeen ? null : ago(status === 'running' ? 90 * MINUTE : 120 * DAY),
        archivedAt: archived ? ago(30 * DAY) : null,
        archiveReason: archived ? random.pick(archiveReasons) : null,
      });
    }
  }

  await em.flush();
  for (const table of Object.keys(lastId)) {
    if (dialect.advanceIdCounter) await em.execute(dialect.advanceIdCounter(table));
  }
  return lastId.server;
}
