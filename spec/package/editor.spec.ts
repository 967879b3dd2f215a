// What an editor shows: hovers, and the text of a compile error.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import ts from 'typescript-5';
import { copyPackage, newProject } from './installing.js';

const SOURCE = `import { guard, v } from 'validoot';
const reading = v.args(String, v.in(['hex']).optional()).last(Function);
/** Reads a file. */
const read = guard(reading, (path, encoding, callback) => 1);
const resize = guard(v.args(Number, Number).or(v.args(String)), (size, height) => 1);
/** Opens a file. */
declare function bare(path: string, callback: Function): void;
declare function bare(path: string, encoding: 'hex' | undefined, callback: Function): void;
const open = guard(reading, bare);
const retry = guard(v.kwargs({
  /** How often. */
  times: v.int(),
}), (options) => {});
const user = v.shape({
  /** The key. */
  id: v.int(),
});
read; resize(1, 2); open('a', read); retry({ times: 1 }); user.partial().assert(0).id;
v.args({ zip: String });
v.int().minLen(2);
v.shape({ tags: [String] });
const closed = v.shape({ id: v.int() }, { strict: true });
guard(v.fn(v.args(Number, String)), (listener) => {});
v.text().maxLen(2);`;

const project = newProject(test);
copyPackage(join(project, 'node_modules/validoot'));
const file = join(project, 'file.ts');
writeFileSync(file, SOURCE);
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getScriptFileNames: () => [file],
  getScriptVersion: () => '1',
  getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name) ?? ''),
  getCompilationSettings: () => ({
    strict: true,
    exactOptionalPropertyTypes: true,
    module: ts.ModuleKind.NodeNext,
    types: [],
  }),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
});

function hover(text) {
  const { displayParts, documentation } = service.getQuickInfoAtPosition(file, SOURCE.lastIndexOf(text));
  return [displayParts, documentation].map((parts) => ts.displayPartsToString(parts));
}

test('the forms of last and or have the names of the parameters', (t) => {
  t.deepEqual(hover('read; '), [
    'const read: (...args: [path: string, callback: Function] | [path: string, encoding: "hex" | undefined, callback: Function]) => number',
    'Reads a file.',
  ]);
  t.is(hover('resize(')[0], 'const resize: (size: number, height: number) => number (+1 overload)');
});

test('a function with overloads of its own keeps their doc comments under last', (t) => {
  t.is(hover('open(')[1], 'Opens a file.');
});

test('keys keep their doc comments in kwargs and partial', (t) => {
  t.is(hover('times: 1')[1], 'How often.');
  t.is(hover('id;')[1], 'The key.');
});

test('a hover on a step, a strict shape or a callback is short', (t) => {
  t.regex(hover('maxLen')[0], /\(this: ChainOf<string, "exact", false>, length: number\)/);
  t.notRegex(hover('closed')[0], /"exact"/);
  t.is(hover('listener')[0], '(parameter) listener: (first: number, second: string) => unknown');
});

test('a compile error says what is wrong', (t) => {
  const [literal, impossible, list, other] = service
    .getSemanticDiagnostics(file)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
  t.regex(literal, /for an object, write v\.shape/);
  t.regex(impossible.split('\n')[1], /no value of the chain can pass this step/);
  t.regex(list, /for a list, write v\.listOf/);
  t.notRegex(list, /apply, call, bind/);
  t.is(other, undefined);
});
