// Frameworks want TypeScript's legacy decorators and their metadata, which tsx does not write.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript-5';
import { copyPackage } from '../package/installing.js';

/** A project that has the built package installed, and finds the frameworks in the folder above. */
export function projectFor(name) {
  const folder = join(import.meta.dirname, '.projects', name);
  copyPackage(join(folder, 'node_modules/validoot'));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  return folder;
}

/** Compiles and loads one of `apps/`. */
export function loadApp(name) {
  const source = readFileSync(join(import.meta.dirname, 'apps', `${name}.ts`), 'utf8');
  const compilerOptions = {
    target: 'es2022',
    module: 'esnext',
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  const file = join(projectFor(name), 'app.js');
  writeFileSync(file, ts.transpileModule(source, { compilerOptions }).outputText);
  return import(pathToFileURL(file).href);
}
