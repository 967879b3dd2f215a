// What the words are told about a failure: where it stands, and what may be shown of it.
import type { Clause, Message, Path } from '../clause/types.js';
import type { Change } from '../interpreter/calls.js';
import type { Outcome } from '../interpreter/outcome.js';
import type { Reader } from './reason.js';
import type { ParameterNames } from './subject.js';

/** Where an outcome stands in the value and in the tree. */
export interface Place {
  /** Any key that is itself part of a secret is replaced. */
  readonly path: Path;
  /** The value's whole chain, of which the outcome's clause may be one step. */
  readonly rule: Clause;
  /** Under `all`, the one of its rules that this is about. */
  readonly member: Clause | undefined;
  /** The value as it was passed, even where a step read it unboxed. */
  readonly value: unknown;
  /** The place of the value that this one is a part of, and how that value fared. */
  readonly holder: Place | undefined;
  readonly within: Outcome | undefined;
  /** Which child of that one's clause checks it. */
  readonly slot: number;
  readonly isKey: boolean;
  /** The innermost labels. A name stays on its own value; a message covers the value's parts too. */
  readonly name: string | undefined;
  readonly message: Message | undefined;
  readonly doc: string | undefined;
  /** The outermost step on this value that has its author's `reason`, if the failure lies inside one. */
  readonly worded: Clause | undefined;
  /** Every clause of the tree that checks this value. Listed only in a tree that holds a secret. */
  readonly rules: readonly Clause[];
  /** The value is a secret or lies inside one. */
  readonly isSecret: boolean;
}

export interface ToolWording {
  /** Set for a tool's input, whose keys stand alone. It gives a hint for a mistake that only a model makes. */
  readonly toolHint?: (place: Place) => string | undefined;
}

export interface Occasion {
  /** What was checked. `standard` issues may be sent to a client, who is not to be shown an object's contents. */
  readonly kind: 'value' | 'standard' | 'call' | 'result';
  readonly parameters?: ParameterNames;
  readonly wording?: ToolWording | undefined;
  /** Where the paths of a result start: `['return']`, `['yield', 3]` or `['this']`. */
  readonly root?: Path | undefined;
  /** For a getter or setter: the name of its property, which stands for the result or the argument. */
  readonly property?: string | undefined;
  /** Set if the call or result is a callback's. */
  readonly callback?: Callback | undefined;
  readonly changes?: ReadonlyMap<Clause, Change> | undefined;
}

/** Where a callback stands in its guard's call. */
export interface Callback {
  readonly path: Path;
  readonly subject: string;
  /** Whether it is the caller's code, and not the guarded function's. */
  readonly isCallers: boolean;
}

export interface ReportView {
  readonly options: Occasion;
  readonly top: Place;
  readonly reader: Reader;
  /** Only if the contract holds a secret. */
  readonly secrecy: object | undefined;
  at(place: Place): string;
  hides(place: Place): boolean;
  mayQuote(text: string): boolean;
  schemaMessage(outcome: Outcome, place: Place): string | undefined;
}

/** One failure, as its sentence sees it. */
export interface Failure {
  readonly report: ReportView;
  readonly outcome: Outcome;
  readonly place: Place;
  /** The outcomes of the steps that refused the value itself: one or, in a union, that of each branch. */
  readonly steps: readonly Outcome[];
  readonly isWrongType: boolean;
}
