// What the compiler spends on a file of 100 guarded functions and 50 shapes, beside the same file for Zod.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from './figures.js';

const ROOT = join(import.meta.dirname, '../..');
const lines = (count, write) => Array.from({ length: count }, (_, i) => write(i)).join('\n');

const FILES = {
  validoot: `import { guard, v } from 'validoot';
    ${lines(50, (i) => `const s${i} = v.shape({ id${i}: v.int().positive(), name: v.text().minLen(2), role: v.in(['a${i}', 'b']), tags: v.listOf(v.text()), note: v.text().optional() });`)}
    ${lines(100, (i) => `export const f${i} = guard(v.args(s${i % 50}, v.in(['x${i}', 'y']), v.int().optional()).returns(v.text()), (item, mode, count) => item.name + mode + count);`)}`,
  Zod: `import { z } from 'zod';
    ${lines(50, (i) => `const s${i} = z.object({ id${i}: z.int().positive(), name: z.string().min(2), role: z.enum(['a${i}', 'b']), tags: z.array(z.string()), note: z.string().optional() });`)}
    ${lines(100, (i) => `export const f${i} = z.function({ input: [s${i % 50}, z.enum(['x${i}', 'y']), z.int().optional()], output: z.string() }).implement((item, mode, count) => item.name + mode + count);`)}`,
};
const FLAGS = '--strict --skipLibCheck --noEmit --target es2022 --module nodenext --extendedDiagnostics';

const project = mkdtempSync(join(tmpdir(), 'validoot-'));
for (const name of ['package.json', 'dist']) {
  cpSync(join(ROOT, name), join(project, 'node_modules/validoot', name), { recursive: true });
}
symlinkSync(join(import.meta.dirname, 'node_modules/zod'), join(project, 'node_modules/zod'));

function compile(compiler, library) {
  writeFileSync(join(project, 'file.mts'), FILES[library]);
  const args = [join(ROOT, 'node_modules', compiler, 'bin/tsc'), ...FLAGS.split(' '), 'file.mts'];
  const report = execFileSync(process.execPath, args, { cwd: project, encoding: 'utf8' });
  const figure = (name) => Number(new RegExp(`^${name}: +([\\d.]+)`, 'm').exec(report)[1]);
  return { instantiations: figure('Instantiations'), seconds: figure('Check time') };
}

const rows = {};
for (const compiler of ['typescript', 'typescript-5']) {
  const turns = Array.from({ length: 5 }, () => [compile(compiler, 'validoot'), compile(compiler, 'Zod')]);
  rows[compiler] = {
    instantiations: turns[0][0].instantiations,
    "Zod's": turns[0][1].instantiations,
    'check time': median(turns.map(([ours]) => ours.seconds)),
    "as a multiple of Zod's": Number(
      median(turns.map(([ours, zod]) => ours.seconds / zod.seconds)).toFixed(2),
    ),
  };
}
console.table(rows);
rmSync(project, { recursive: true });
