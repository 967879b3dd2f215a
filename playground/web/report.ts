// What the page and its worker say to each other. All of it is text.
export const SIDES = ['rule', 'value'] as const;
export type Side = (typeof SIDES)[number];
export type Sources = Record<Side, string>;

export interface Report {
  error?: { side: Side; text: string; line?: number };
  verdict?: { passed: boolean; text: string };
  sentences?: string[];
  /** What a call logged, and then what it returned. */
  output?: string[];
  messages?: string[];
  tree?: string;
  schema?: string;
  schemaNote?: string;
  samples?: string[];
  samplesNote?: string;
}

/** The worker names each stage as it starts it, with what it has found so far. */
export interface Reply {
  stage: Side | 'samples' | 'done';
  report: Report;
}
