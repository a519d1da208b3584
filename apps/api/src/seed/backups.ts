import type { EntityManager } from '@mikro-orm/sql';
import { Server } from '../entities/server.ts';
import { seededRandom } from './random.ts';

const hours = ['21', '22', '23', '00', '01', '02', '03', '04', '05'];

/**
 * Generates a nightly backup for most servers, and gives their number. It is a set of its own, so that a database that
 * already has its servers gets it too.
 */
export async function seedBackups(em: EntityManager): Promise<number> {
  const random = seededRandom(19_700_101);
  const servers = (await em.findAll(Server, { orderBy: { id: 'asc' } })).filter(() => random.chance(0.85));
  for (const server of servers) {
    server.backupAt = `${random.pick(hours)}:${random.pick(['00', '15', '30', '45'])}:00`;
    server.backupSeconds = random.chance(0.7) ? random.between(20, 1800) : 60 * random.between(30, 300);
  }
  await em.flush();
  return servers.length;
}
