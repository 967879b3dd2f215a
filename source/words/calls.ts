// A signature's forms in a few plain words: `(width: integer, height?: integer) or (object)`.
import { isOptional } from '../clause/absence.js';
import { holdsSecret } from '../clause/secrets.js';
import { type Call, rulesOfCall } from '../clause/signatures.js';
import { pinnedValues } from '../clause/tags.js';
import type { Clause } from '../clause/types.js';
import { only, waysOf } from '../clause/ways.js';
import { keyWord, shortlist } from '../values/grammar.js';
import { clip, oneLine } from '../values/preview.js';
import { constantsOf, constantsText } from './constants.js';
import { itemWords } from './steps.js';

export const formsText = (forms: readonly Call[]): string => shortlist(forms.map(formText), 'or', 170);

function formText(form: Call): string {
  const parameters = rulesOfCall(form).map((rule, slot) => {
    const isTail = slot === form.args.length;
    const mark = isOptional(rule) || (isTail && form.kwargs && form.required.length === 0) ? '?' : '';
    const noun = parameterWords(rule);
    const name = form.paramNames?.[slot];
    const text = name === undefined ? noun + mark : `${oneLine(name)}${mark}: ${noun}`;
    return isTail && form.rest ? `...${text}` : text;
  });
  return `(${clip(parameters.join(', '), 160)})`;
}

/** Constants and keys are what tell one form from another of the same types. */
function parameterWords(rule: Clause): string {
  const ways = waysOf(rule).filter((steps) => constantsOf(steps)?.[0] !== undefined || !constantsOf(steps));
  const constants = pinnedValues(rule);
  if (constants && constants.length <= 3 && !holdsSecret(rule)) return constantsText(constants);
  if (constants) return typeof constants[0];
  const keys = ways.length === 1 ? only(ways[0]!, 'shape').flatMap(({ fields }) => Object.keys(fields)) : [];
  return keys.length > 0
    ? `{ ${clip(keys.map(keyWord).join(', '), 40)} }`
    : (itemWords(rule)?.[0] ?? 'value');
}
