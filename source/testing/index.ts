export { exercise } from './exercise.js';
export { arbitrary, sample } from './sampling.js';
