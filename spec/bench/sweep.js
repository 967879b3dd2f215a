// Times each kind of clause, alone and as a field, so that none hides a cliff.
import { mapValues, nanoseconds, race, ratio } from './race.js';

const samples = await race('measure-kinds.js', { validoot: ['validoot'], Valita: ['valita'] }, 15);
const rows = mapValues(samples, (row) => ({
  ...mapValues(row, nanoseconds),
  ...(row.Valita && { ratio: Number(ratio(row, 'Valita').toFixed(2)) }),
}));
console.table(rows);

const compared = Object.entries(rows).filter(([, row]) => row.ratio);
const [[name, slowest]] = compared.sort(([, a], [, b]) => a.ratio - b.ratio);
console.log(`the slowest kind is ${name}, at ${slowest.ratio}× the speed of Valita`);
