import { readAddresses } from './addresses.js';
import { api, turbo, web } from './programs.js';
import { Supervisor } from './supervisor.js';

const addresses = readAddresses();
const supervisor = new Supervisor();

// The API goes first, so that a database that cannot be reached is reported before the longest build.
await supervisor.run(turbo('build', '--filter=@rowcall/demo-api...'), { quiet: true });
await supervisor.serve(api(), `${addresses.apiUrl}/health`);
console.log('Preparing the web app…');
await supervisor.run(turbo('build'), { quiet: true });
await supervisor.serve(web('start', addresses), addresses.webUrl);
console.log(`\nRowcall is running at ${addresses.webUrl}/flights\nPress Ctrl-C to stop.`);
