import { api, turbo } from './programs.js';
import { Supervisor } from './supervisor.js';

const supervisor = new Supervisor();

await supervisor.run(turbo('build', '--filter=@rowcall/demo-api...'), { quiet: true });
await supervisor.serve(api());
