// Where an outcome stands in the value and in the tree. Issues and explanations both descend through these.
import type { Path } from '../clause/issue-types.js';
import { holdsSecret } from '../clause/secrets.js';
import type { Clause, Message } from '../clause/types.js';
import { SECRET, typeName, valueText } from '../values/preview.js';
import { isObject } from '../values/identity.js';
import { isKeyOf, type Finding, type Outcome } from '../interpreter/outcome.js';
import { pathText } from './paths.js';
import { exposureAt } from './secrecy.js';

/** What the paths of one report start from. */
export interface Origin {
  /** The root's name in `at`; empty when the path's first key names it. */
  readonly label: string;
  /** Keys that go before every path. */
  readonly prefix: Path;
  /** The issues may be sent to a client, who is not to be shown an object's contents. */
  readonly isPublic?: true;
}

export const VALUE: Origin = { label: 'value', prefix: [] };
export const STANDARD: Origin = { ...VALUE, isPublic: true };
export const CALL: Origin = { label: '', prefix: [] };
export const RESULT: Origin = { label: '', prefix: ['return'] };

export interface Place {
  readonly path: Path;
  /** The value as it was passed, even where a step read it unboxed. */
  readonly value: unknown;
  readonly holder: Place | undefined;
  readonly isKey: boolean;
  /** The innermost labels. A name stays on its own value; a message covers the value's parts too. */
  readonly name: string | undefined;
  readonly message: Message | undefined;
}

export function rootPlace({ outcome }: Finding): Place {
  return {
    path: [],
    value: outcome.value,
    holder: undefined,
    isKey: false,
    name: undefined,
    message: undefined,
  };
}

export function placeOfPart(
  place: Place,
  parent: Outcome,
  part: Pick<Outcome, 'steps' | 'slot' | 'value'>,
): Place {
  const { clause } = parent;
  const { path, value, holder, isKey, name, message } = place;
  if (clause.kind === 'label') {
    return { path, value, holder, isKey, name: clause.name ?? name, message: clause.message ?? message };
  }
  if (part.steps.length === 0) return place;
  return {
    path: path.length === 0 ? part.steps : [...path, ...part.steps],
    value: part.value,
    holder: place,
    isKey: isKey || isKeyOf(clause, part.slot),
    name: undefined,
    message,
  };
}

/** A place as it may be shown. */
export interface View {
  readonly path: Path;
  readonly at: string;
  readonly preview: string;
  readonly isSecret: boolean;
  readonly hidden: boolean;
}

export class Viewer {
  readonly #origin: Origin;
  readonly #top: Outcome;
  readonly #secretRoot: Clause | undefined;
  /** Listing a large object's keys is slow, and one object can fail many clauses. */
  #previews: Map<unknown, string> | undefined;

  constructor({ root, outcome, mayHoldSecret }: Finding, origin: Origin) {
    this.#top = outcome;
    this.#origin = origin;
    this.#secretRoot = mayHoldSecret && holdsSecret(root) ? root : undefined;
  }

  view(place: Place): View {
    const { label, prefix } = this.#origin;
    const exposure =
      this.#secretRoot &&
      exposureAt(this.#top, this.#secretRoot, place.path, place.value, holdersOf(place), place.isKey);
    const own = exposure?.path ?? place.path;
    const path = prefix.length === 0 ? own : [...prefix, ...own];
    const hidden = exposure?.hidden ?? false;
    const preview = hidden ? SECRET : this.#preview(place.value);
    return { path, at: pathText(label, path), preview, isSecret: exposure?.isSecret ?? false, hidden };
  }

  #preview(value: unknown): string {
    if (!isObject(value)) return valueText(value);
    if (this.#origin.isPublic) return typeName(value);
    const previews = (this.#previews ??= new Map<unknown, string>());
    if (!previews.has(value)) previews.set(value, valueText(value));
    return previews.get(value)!;
  }
}

function holdersOf(place: Place): unknown[] {
  const holders = [];
  for (let { holder } = place; holder; holder = holder.holder) holders.push(holder.value);
  return holders;
}
