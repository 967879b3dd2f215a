// A signature's forms in a few plain words: `(width: integer, height?: integer) or (object)`.
import { isOptional } from '../clause/alternatives.js';
import { rulesOfCall, type Call } from '../clause/signatures.js';
import { clip, oneLine } from '../values/preview.js';
import { itemWords } from './containers.js';
import { shortlist } from '../values/grammar.js';

export const formsText = (forms: readonly Call[]): string => shortlist(forms.map(formText), 'or', 170);

function formText(form: Call): string {
  const parameters = rulesOfCall(form).map((rule, slot) => {
    const isTail = slot === form.args.length;
    const mark = isOptional(rule) || (isTail && form.kwargs && form.required.length === 0) ? '?' : '';
    const noun = itemWords(rule)?.[0] ?? 'value';
    const name = form.paramNames?.[slot];
    const text = name === undefined ? noun + mark : `${oneLine(name)}${mark}: ${noun}`;
    return isTail && form.rest ? `...${text}` : text;
  });
  return `(${clip(parameters.join(', '), 160)})`;
}
