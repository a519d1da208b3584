import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type CodeBlock, codeBlocks } from '../../scripts/manual/code-blocks.ts';

export const root: string = join(import.meta.dirname, '..', '..');

export function blocksOf(page: string): CodeBlock[] {
  return codeBlocks(readFileSync(join(root, 'docs', page), 'utf8'));
}

const guide = blocksOf('getting-started.md');

/** As in a terminal of the user's own: without the settings that npm gives the scripts of this repository. */
export const environment: NodeJS.ProcessEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix|config_workspace)/i.test(name),
    ),
  ),
  PATH: [dirname(process.execPath), process.env.PATH].join(':'),
  NEXT_TELEMETRY_DISABLED: '1',
};

export function run(folder: string, [command = '', ...args]: readonly string[]): string {
  try {
    return execFileSync(command, args, { cwd: folder, env: environment, encoding: 'utf8', stdio: 'pipe' });
  } catch (error) {
    const { stdout, stderr } = error as { stdout?: string; stderr?: string };
    throw new Error(`${command} ${args.join(' ')} failed:\n${stdout}${stderr}`);
  }
}

export function npm(folder: string, args: readonly string[]): string {
  return run(folder, ['npm', ...args, '--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error']);
}

export function write(folder: string, file: string, content: string): void {
  mkdirSync(dirname(join(folder, file)), { recursive: true });
  writeFileSync(join(folder, file), content);
}

/** An empty Next.js app on TypeScript 5.9, with the versions of Next and React that the demo has. */
export function createEmptyApp(folder: string): void {
  const { next, react } = JSON.parse(readFileSync(join(root, 'apps', 'web', 'package.json'), 'utf8')).dependencies;
  const types = { '@types/node': '24', '@types/react': '19', '@types/react-dom': '19' };
  const manifest = {
    private: true,
    dependencies: { next, react, 'react-dom': react },
    devDependencies: { typescript: '~5.9', ...types },
  };
  const compilerOptions = {
    strict: true,
    target: 'es2022',
    module: 'esnext',
    moduleResolution: 'bundler',
    skipLibCheck: true,
  };
  write(folder, 'package.json', JSON.stringify(manifest));
  write(
    folder,
    'tsconfig.json',
    JSON.stringify({ compilerOptions, include: ['**/*.ts', '**/*.tsx'], exclude: ['node_modules'] }),
  );
}

/** Runs the page's install commands. `rowcall`, if it names anything, stands in for the page's tarballs. */
export function install(folder: string, rowcall: readonly string[], blocks = guide): void {
  const commands = blocks.filter(({ language }) => language === 'sh').flatMap(({ code }) => code.trim().split('\n'));
  const packages = commands.flatMap((command) => command.match(/^npm install (.*)/)?.[1]?.split(' ') ?? []);
  const isReplaced = (name: string): boolean => rowcall.length > 0 && name.startsWith('./rowcall-');
  npm(folder, ['install', ...rowcall, ...packages.filter((name) => !isReplaced(name))]);
}

/** Writes the page's files, importing Rowcall under `scope`. */
export function writeFiles(folder: string, scope: '@rowcall' | 'rowcall', blocks = guide): void {
  for (const { file, code } of blocks) if (file) write(folder, file, code.replaceAll("'@rowcall/", `'${scope}/`));
}
