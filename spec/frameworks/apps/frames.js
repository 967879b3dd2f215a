// Prints the first frame of each kind of refusal. Bun adds one, `at unknown`, for a Proxy.
import { guard, guardMethods, toTool, v } from 'validoot';

const echo = (x) => x;
function Old() {}
Old.prototype.id = 1;

const REFUSALS = [
  [guard(String, echo)],
  [guard(String, async (x) => x)],
  [guard(v.returns(String), echo)],
  [guard(v.returns(String), Old)],
  [guard(String, Old), 'new'],
  [guard(String, function () {}), 'new'],
  [v.text().assert.bind(v.text())],
  [
    guard(
      v.is(() => false),
      echo,
    ),
  ],
  [
    guard(
      v.args().ensures(() => false),
      echo,
    ),
  ],
  [
    guard(
      v.args().changes(echo, () => false),
      echo,
    ),
  ],
  [guard(v.fn(String), echo)(echo)],
  [guard(v.yields(String), () => [1].values())().next],
  [guardMethods({ echo }, { echo: Number }, { invariant: v.never() }).echo],
  [guardMethods({ echo }, { echo: String }, { invariant: v.any() }).echo],
  [toTool(guard(v.shape({}), echo)).execute],
];

async function culprit(Callee, isNew) {
  try {
    await (isNew ? new Callee(1) : Callee(1));
  } catch (error) {
    console.log(
      error.stack
        .split('\n')
        .find((line) => /^ +at (?!unknown$)/.test(line))
        ?.trim(),
    );
  }
}

for (const refusal of REFUSALS) await culprit(...refusal);
