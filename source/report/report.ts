// One run's outcome, and the places in it. Issues and explanations both descend through these.
import { hasEntries } from '../clause/children.js';
import { hasReason } from '../clause/labels.js';
import { allRulesOnValue, isSecret } from '../clause/secrets.js';
import type { Path } from '../clause/types.js';
import type { Outcome } from '../interpreter/outcome.js';
import type { Node } from '../plan/node.js';
import { isObject } from '../values/identity.js';
import { escaped, oneLine, SECRET, typeName, valueText } from '../values/preview.js';
import { pathText } from '../words/paths.js';
import type { Occasion, Place, ReportView, ToolWording } from '../words/place.js';
import type { Reader } from '../words/reason.js';
import type { EntryWording } from './messages.js';
import { type CallContext, type Secrecy, secrecyOf } from './secrecy.js';

export interface ReportOptions extends Occasion {
  /** The name of a value in `at`. A call's and a result's paths name themselves. */
  readonly label?: string;
  readonly functionName?: string | undefined;
  /** What sentences call the function: nothing, if its name may be a bundler's. */
  readonly spokenName?: string | undefined;
  readonly call?: CallContext | undefined;
  readonly wording?: (EntryWording & ToolWording) | undefined;
}

/** What a child's place is found from. */
export type Part = Pick<Outcome, 'clause' | 'steps' | 'slot' | 'value'>;

const NONE: readonly never[] = [];

export class Report implements ReportView {
  readonly outcome: Outcome;
  readonly options: ReportOptions;
  readonly top: Place;
  readonly reader: Reader;
  /** Only if the contract holds a secret. */
  readonly secrecy: Secrecy | undefined;
  /** Listing a large object's keys is slow, and one object can fail many clauses. */
  #previews: Map<unknown, string> | undefined;

  constructor({ clause }: Node, outcome: Outcome, options: ReportOptions) {
    this.outcome = outcome;
    this.options = options;
    this.reader = options.wording?.toolHint ? 'model' : options.kind === 'standard' ? 'visitor' : 'developer';
    this.secrecy = secrecyOf(clause, outcome, options);
    const rules = this.secrecy ? allRulesOnValue([clause]) : NONE;
    this.top = {
      path: options.root ?? [],
      rule: clause,
      member: undefined,
      value: outcome.value,
      holder: undefined,
      within: undefined,
      slot: -1,
      isKey: false,
      name: undefined,
      message: undefined,
      doc: undefined,
      worded: undefined,
      rules,
      isSecret: options.call?.isAllSecret || rules.some(isSecret),
    };
  }

  placeOf(part: Part, parent: Outcome, place: Place): Place {
    const { clause } = parent;
    if (hasReason(clause) && !place.worded && part.steps.length === 0) place = { ...place, worded: clause };
    if (clause.kind === 'label') {
      const { name = place.name, message = place.message, doc = place.doc } = clause;
      return { ...place, name, message, doc };
    }
    if (clause.kind === 'and' && clause.reportsAll) return { ...place, member: part.clause };
    if (part.steps.length === 0) return place;
    const isKey = hasEntries(clause) && part.slot === 0;
    const secrecy = this.secrecy?.ofPart(place, parent, part.steps, isKey);
    const steps = secrecy?.steps ?? part.steps;
    return {
      path: place.path.length === 0 ? steps : [...place.path, ...steps],
      rule: part.clause,
      member: undefined,
      value: part.value,
      holder: place,
      within: parent,
      slot: part.slot,
      isKey: place.isKey || isKey,
      name: undefined,
      message: place.message,
      doc: undefined,
      worded: undefined,
      rules: secrecy?.rules ?? NONE,
      isSecret: secrecy?.isSecret ?? false,
    };
  }

  /** From the root of the value, or of the guard's call. */
  pathOf({ path }: Place): Path {
    return this.options.callback ? [...this.options.callback.path, ...path] : path;
  }

  at(place: Place): string {
    const { kind, label } = this.options;
    if (kind === 'call' || kind === 'result') return pathText('', this.pathOf(place)) || 'arguments';
    const unlabelled = this.reader !== 'model' ? 'value' : place.path.length > 0 ? '' : 'input';
    return pathText(label === undefined ? unlabelled : escaped(label), place.path);
  }

  /** Whether the value must be neither shown nor kept. */
  hides(place: Place): boolean {
    return this.secrecy?.hides(place) ?? false;
  }

  /** Whether a text that is neither the value nor the rule's own may be shown. */
  mayQuote(text: string): boolean {
    return !this.secrecy?.isQuotedIn(text);
  }

  /** Another library's message, unless it may quote a secret. */
  schemaMessage({ clause, note }: Outcome, place: Place): string | undefined {
    return clause.kind !== 'schema' || !note || this.hides(place) || !this.mayQuote(note)
      ? undefined
      : oneLine(note);
  }

  preview(place: Place): string {
    const { value } = place;
    if (this.hides(place)) return SECRET;
    if (!isObject(value)) return valueText(value);
    if (this.options.kind === 'standard') return typeName(value);
    const previews = (this.#previews ??= new Map<unknown, string>());
    if (!previews.has(value)) previews.set(value, valueText(value));
    return previews.get(value)!;
  }
}
