// Tells the names that an author wrote from those that a minifier, bundler or engine made up.
import type { ParameterNames } from './subject.js';
import { tokensOf } from './tokens.js';

const NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;
/** A minifier's: `e`, `Xe`. */
const SHORT = /^(?:.|(?![a-z][a-z\d])..)$/u;
/** A compiler's: `_a`, `_ref2`, `_0`, `path_1`, `path$1`. */
const GENERATED = /^(?:_+(?:[a-z]|ref|)\d*|.*[_$]\d+)$/;
/** Words whose number is their own. */
const NUMBERED_TERM =
  /(?:sha(?:2|3|224|256|384|512)|md5|crc32|base(?:16|32|36|58|62|64|85)|(?:utf|int|float)(?:8|16|32|64)|ipv?[46]|(?:vec|mat)[234]|atan2|log10|log2|oauth2|http[23]|pbkdf2|argon2|x509|25519|iso8601)$/i;
/** Letters that people choose together, and a minifier does not. */
const CONVENTIONAL = /^(?:x(?:,y)?|a,b|w,h|r,g,b|i,j|m,n)(?:,|$)/;
const SPACED = /^[^{]*?(?:\) \{| => )|^class[^{]* \{/;
/** Hermes prints `function f(a0, a1) { [bytecode] }`. */
const NOT_SOURCE = /\{\s*\[(?:bytecode|native code)\]\s*\}\s*$/;

/** esbuild numbers a name that shadows another from 2 up, so a number is trusted only in a row: `line1, line2`. */
function mayBeNumbered(name: string, earlier: ParameterNames): boolean {
  const [, stem, number] = /^(.*?)(\d*)$/.exec(name)!;
  return Number(number) > 1 && !earlier.includes(`${stem}${Number(number) - 1}`) && !NUMBERED_TERM.test(name);
}

const isLong = (name: string | undefined) => name !== undefined && /^(?:\.\.\.)?[a-z]\w{3}/i.test(name);

/** A minifier shortens every local name, so a long one settles it. Failing that, two lesser signs will do. */
function isUnminified(names: ParameterNames, source: string): boolean {
  if (names.some(isLong)) return true;
  let before = '';
  for (const { text } of tokensOf(source)) {
    if ((before === 'const' || before === 'let') && isLong(text)) return true;
    before = text;
  }
  const signs = [
    SPACED.test(source),
    /^(?:async )?(?:function\*?|class) [a-z]\w{2}/i.test(source),
    CONVENTIONAL.test(names.join()),
  ];
  return signs.filter(Boolean).length >= 2;
}

/** These names from `source`, with `undefined` for each that may be made up. */
export function trusted(names: ParameterNames, source: string): ParameterNames {
  if (NOT_SOURCE.test(source)) return [];
  const isShort = (name = '') => SHORT.test(name.replace('...', ''));
  const trustsShort = names.some(isShort) && isUnminified(names, source);
  return names.map((written, i) => {
    const name = written?.replace('...', '') ?? '';
    const isMadeUp =
      GENERATED.test(name) || mayBeNumbered(name, names.slice(0, i)) || (isShort(name) && !trustsShort);
    return NAME.test(name) && !isMadeUp ? written : undefined;
  });
}

/** A function's own name, unless it may be made up. */
export function trustedName(name: string, parameters: ParameterNames, source: string): string | undefined {
  // esbuild puts an underscore before a class that refers to itself.
  if (source.startsWith(`class ${name}`)) name = name.replace(/^_(?=[A-Z])/, '');
  // No tool renames a method.
  if (source.replace(/^async |^\*/, '').startsWith(`${name}(`)) return name;
  // esbuild lays a function out over several lines.
  const isRenamed = /\$\d+$/.test(name) || (source.includes('\n') && mayBeNumbered(name, []));
  const isMinified =
    name.length <= 2 &&
    (parameters.length > 0 || /^class[ {]/.test(source)) &&
    !parameters.some(isLong) &&
    !SPACED.test(source);
  return isRenamed || isMinified ? undefined : name || undefined;
}
