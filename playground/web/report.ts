// What the page and its worker say to each other. All of it is text.
export type Side = 'rule' | 'value';
export type Sources = Record<Side, string>;

export interface Report {
  error?: { side: Side; text: string };
  verdict?: { passed: boolean; text: string };
  tree?: string;
  issues?: { at: string; message: string }[];
  schema?: string;
  schemaNote?: string;
}

/** The worker names each side as it starts to run it, and ends with the report. */
export type Reply = Side | Report;
