import { openTunedSql } from '../contenders/tuned-sql.ts';
import { onEachDatabase } from '../flights.ts';
import { againstPeers } from './against-peers.ts';
import { otherTargets } from './other-targets.ts';
import { typeCheck } from './type-check.ts';

await onEachDatabase(async (all, tenth) => {
  const tuned = await openTunedSql(all);
  try {
    await againstPeers(all, tuned);
    await otherTargets(all, tenth, tuned);
  } finally {
    await tuned.close();
  }
});
typeCheck();
