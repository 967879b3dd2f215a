import { readFileSync } from 'node:fs';
import test from 'ava';
import { examplesHold, needsFramework } from '../package/examples.js';
import { projectFor } from './compile.js';

const project = projectFor('recipes');

for (const recipe of readFileSync('docs/recipes.md', 'utf8').split(/^## /m).filter(needsFramework)) {
  test(`the recipe does what it says: ${recipe.split('\n')[0]}`, examplesHold, project, recipe);
}
