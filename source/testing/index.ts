export { arbitrary, sample } from './sampling.js';
