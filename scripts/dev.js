import { readAddresses } from './addresses.js';
import { api, turbo, web } from './programs.js';
import { Supervisor } from './supervisor.js';

const addresses = readAddresses();
const supervisor = new Supervisor();

await supervisor.run(turbo('build', '--filter=./packages/*'), { quiet: true });
// The packages' watchers wait for the seed: their first build restarts the API, which would interrupt it.
await supervisor.serve(api('--watch', '--watch-preserve-output'), `${addresses.apiUrl}/health`);
await supervisor.serve(turbo('dev', '--filter=./packages/*'));
await supervisor.serve(web('dev', addresses), addresses.webUrl);
console.log(`\nRowcall is running at ${addresses.webUrl}/flights and watching for changes.\nPress Ctrl-C to stop.`);
