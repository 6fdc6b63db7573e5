// Numbers as a student types them, compared exactly.

const NOT_A_NUMBER = "Type a number such as 12, -3, 2.5 or 1/3.";

/**
 * Read "12", "-2.5" or "1/3" exactly.
 * @param {string} text
 * @returns {?bigint[]} Numerator and denominator.
 */
function readFraction(text) {
  const match = /^([+-]?)(\d*)(?:\.(\d*)|\/(0*[1-9]\d*))?$/.exec(text.normalize("NFKC").replace(/\s*\/\s*/, "/").trim().replace("−", "-").replace(/,(?=\d\d?$)/, "."));
  if (!match || !(match[2] || match[3])) return null;
  const [, sign, whole, decimals = "", bottom] = match;
  const top = BigInt(whole + decimals);
  return [sign === "-" ? -top : top, bottom ? BigInt(bottom) : 10n ** BigInt(decimals.length)];
}

/**
 * @param {{answer: string[], negative: boolean}} question  As player_data.py writes a number.
 * @param {bigint[]} typed
 * @returns {bigint} Positive if the typed number is too high, and negative if it is too low.
 */
function excessOver({ answer, negative }, typed) {
  const [top, bottom] = answer.map(BigInt);
  return typed[0] * bottom - (negative ? -top : top) * typed[1];
}
