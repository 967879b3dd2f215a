// Arithmetic on numbers as they are written, where binary fractions would say that 0.3 is no multiple of 0.1.

/** The digits and the power of ten of a finite number's shortest form. */
export function decimalOf(value: number | bigint): [digits: bigint, exponent: number] {
  if (typeof value === 'bigint') return [value, 0];
  const [mantissa, exponent] = value.toExponential().split('e') as [string, string];
  const [whole, fraction = ''] = mantissa.split('.');
  return [BigInt(whole + fraction), Number(exponent) - fraction.length];
}

const isWhole = (value: number | bigint) => typeof value === 'bigint' || Number.isInteger(value);

/** As the two are stored, or as they are written: `2 ** 60` is written with its last digits rounded. */
export function isMultiple(value: number | bigint, divisor: number | bigint): boolean {
  if (typeof value === 'number' && !Number.isFinite(value)) return false;
  if (typeof value === 'number' && typeof divisor === 'number') {
    if (value % divisor === 0) return true;
    if (Number.isSafeInteger(value) && Number.isSafeInteger(divisor)) return false;
  } else if (isWhole(value) && isWhole(divisor) && BigInt(value) % BigInt(divisor) === 0n) return true;
  const [[digits, exponent], [step, stepExponent]] = [decimalOf(value), decimalOf(divisor)];
  const scale = 10n ** BigInt(Math.abs(exponent - stepExponent));
  return (exponent > stepExponent ? (digits * scale) % step : digits % (step * scale)) === 0n;
}
