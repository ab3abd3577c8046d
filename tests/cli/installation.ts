import { spawn, type ChildProcess } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { cliBundle } from '../../scripts/cli-bundle.js';

export interface Exit {
  code: number | null;
  stdout: string;
  stderr: string;
}

export interface Launched {
  child: ChildProcess;
  exit: Promise<Exit>;
  /** Resolves once stderr matches. */
  says(pattern: RegExp): Promise<void>;
}

const fakeRegistry: Plugin = {
  name: 'fake-registry',
  setup: (bundler) =>
    bundler.onResolve({ filter: /methods\/registry$/ }, () => ({ path: resolve('tests/run/fake-method.ts') })),
};

/** The command, built from the source into a package of its own, so that no test can alter the project's files. */
export class Installation {
  root = '';

  /** With `files`, the package has those and the fake method. Without, it has the real examples and methods. */
  constructor(files?: Record<string, string>) {
    beforeAll(async () => {
      this.root = mkdtempSync(join(tmpdir(), 'couplet-package-'));
      for (const name of ['bin', 'package.json', ...(files ? [] : ['resources'])])
        cpSync(name, join(this.root, name), { recursive: true });
      for (const [name, text] of Object.entries(files ?? {})) {
        mkdirSync(dirname(join(this.root, name)), { recursive: true });
        writeFileSync(join(this.root, name), text);
      }
      await build({ ...cliBundle, outdir: join(this.root, 'dist/cli'), plugins: files ? [fakeRegistry] : [] });
    });
    afterAll(() => rmSync(this.root, { recursive: true, force: true }));
  }

  launch(cwd: string, ...words: string[]): Launched {
    const env = { ...process.env, TMPDIR: cwd, TEMP: cwd };
    const child = spawn(process.execPath, [join(this.root, 'bin/couplet.js'), ...words], { cwd, env });
    onTestFinished(() => void child.kill('SIGKILL'));
    const output = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr'] as const)
      child[stream].setEncoding('utf8').on('data', (text: string) => (output[stream] += text));
    const exit = new Promise<Exit>((done) => child.on('close', (code) => done({ code, ...output })));
    const says = (pattern: RegExp): Promise<void> =>
      new Promise((heard, missed) => {
        const listen = (): unknown => pattern.test(output.stderr) && heard();
        child.stderr.on('data', listen);
        listen();
        void exit.then(({ stderr }) => missed(new Error(`The command ended without saying ${pattern}: ${stderr}`)));
      });
    return { child, exit, says };
  }

  run(cwd: string, ...words: string[]): Promise<Exit> {
    return this.launch(cwd, ...words).exit;
  }
}
