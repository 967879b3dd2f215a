// The tour's first guard, which is printed above what it did.
import { guard, v } from 'validoot';

const nameOrId = v.inst(String).lenBetween(5, 40).or(v.typ(Number));
const signature = v.args(String, Number, nameOrId).kwargs({ something: nameOrId });
export const enlist = guard(signature, function enlist(unit, rank, recruit, options) {
  return `${recruit} joins ${unit} at rank ${rank}${options ? ', with options' : ''}`;
});
