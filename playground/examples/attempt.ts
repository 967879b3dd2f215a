import { ValidationError } from 'validoot';

/** Prints what an action gave, or why it was refused. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    console.log(await action());
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    console.log(`${error.name}: ${error.message}`);
  }
}
