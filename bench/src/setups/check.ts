import { load } from './load.ts';
import { processes } from './processes.ts';
import { replicas } from './replicas.ts';
import { restart } from './restart.ts';
import { Setup } from './setup.ts';
import { shards } from './shards.ts';

const checks = Object.entries({ processes, replicas, shards, restart, load });
const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !checks.some(([known]) => known === name));
if (unknown) throw new Error(`There is no set-up "${unknown}". There are ${checks.map(([name]) => name).join(', ')}.`);

for (const [name, check] of checks.filter(([name]) => wanted.length === 0 || wanted.includes(name))) {
  const setup = new Setup();
  try {
    console.log(`✓ ${name}: ${await check(setup)}`);
  } catch (error) {
    console.error(`✗ ${name}:`, error);
    process.exitCode = 1;
  } finally {
    await setup.stop();
  }
}
