"use strict";
// Reads a typed answer and judges it. Nothing here touches the page.

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
const SPELLINGS = {
  "°C": ["degC", "oC", "°c", "°", "C", "c", "Celsius", "celsius", "centigrade", "Centigrade"],
  "°F": ["degF", "oF", "°f", "F"],
  K: ["°K", "kelvins", "kelvin", "Kelvin", "k"],
  s: ["seconds", "second", "secs", "sec"],
  min: ["minutes", "minute", "mins"],
  h: ["hours", "hour", "hrs", "hr"],
  m: ["metres", "metre", "meters", "meter"],
  W: ["watts", "watt", "Watts", "w"],
  kW: ["kw", "KW", "Kw"],
  J: ["joules", "j"],
  kJ: ["kj", "KJ"],
  kg: ["Kg"],
  µm: ["um"],
  Ω: ["ohms", "ohm"],
  "%": ["percent", "per cent"],
};
const DIGITS = String.raw`\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d*)?(?!\d)|\d[\d.,]*|[.,]\d+`;
const POWER = String.raw`\s*[({]?\s*([-+]?\d+)\s*[)}]?`;
const NUMBER = new RegExp(String.raw`^([-+]?)\s*(${DIGITS})(?:\s*(?:[eE]|[xX×*·⋅]\s*10\s*\^)${POWER})?\s*(.*)$`);
const FRACTION = /^([-+]?) ?(?:(\d+) )?(\d+) ?\/ ?(\d+)(?=$| ?(?![eExX])[\p{L}°%])/u;

function asDecimal(typed, sign, whole, top, bottom) {
  const isImproperMix = whole !== undefined && Number(top) >= Number(bottom);
  return isImproperMix || !Number(bottom) ? typed : `${sign}${Number(whole ?? 0) + top / bottom}e0`;
}

function tidy(text) {
  return text
    .replace(/[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+/g, (run) => "^" + [...run].map((c) => "0123456789-+"[SUPERSCRIPTS.indexOf(c)]).join(""))
    .replace(/[º˚]/g, "°")
    .replace(/(\d)(?=[¼-¾⅐-⅞])/g, "$1 ") // or 4½ would become 41/2
    .normalize("NFKC")
    .replace(/⁄/g, "/")
    .replace(/μ/g, "µ")
    .replace(/[−–‐]/g, "-")
    .replace(/\*\*/g, "^")
    .replace(/\s+/g, " ")
    .replace(/(?:°|[Dd]eg(?:rees?)?\.?) ?(?=[CFKcf](?![a-z]))/g, "°")
    .replace(/deg(?:rees?)? (?=[CcKk]el|[Cc]entig)/, "")
    .replace(/^ ?(?:\p{L}[^=≈]*)?[=≈~]/u, "") // "T_1 = 85"
    .trim()
    .replace(/\.$/, "")
    .replace(FRACTION, asDecimal)
    .replace(/^([-+]?)(?=10 ?\^)/, (sign) => `${sign}1x`);
}

// "1,234" has two readings, and digits that make no number have none.
function readings(digits) {
  const found = [];
  const bare = digits.replace(/[ '’]/g, "");
  if (/^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(bare)) found.push(bare.replace(/,/g, ""));
  if (/^[1-9]\d{0,2}((\.\d{3})+,\d*|(\.\d{3}){2,})$/.test(bare)) found.push(bare.replace(/\./g, "").replace(",", "."));
  if (/^\d*[.,]?\d*$/.test(bare)) found.push(bare.replace(",", "."));
  return found;
}

// All that follows a slash is below the line, so W/m2K, W/m^2/K and W m-2 K-1 are all W/(m²·K).
function isSameUnit(typed, rule) {
  const names = [];
  for (const [name] of rule.factors) {
    // A degree Celsius is a kelvin, except on a thermometer.
    const alike = !rule.isTemperature && ["K", "°C"].includes(name) ? ["K", "°C"] : [name];
    for (const spelling of alike.flatMap((one) => [one, ...(SPELLINGS[one] ?? [])])) names.push([spelling, name]);
  }
  names.sort((a, b) => b[0].length - a[0].length);
  const powers = new Map();
  let rest = typed.replace(/^1 ?\//, "/");
  let sign = 1;
  while (rest) {
    const [spelling, name] = names.find(([start]) => rest.startsWith(start)) ?? [];
    if (name) {
      // "mm" is not m·m, and the k of "km" is not a kelvin.
      if (powers.has(name) || (/^[kc]$/.test(spelling) && /^.[a-zA-Z]/.test(rest))) return false;
      const [raised, power] = rest.slice(spelling.length).match(/^(?:\^?[({]?(-?\d+(?:\.\d+)?))?/);
      powers.set(name, sign * Number(power ?? 1));
      rest = rest.slice(spelling.length + raised.length);
    } else if ("/*·⋅•×.-(){}[] ".includes(rest[0])) {
      if (rest[0] === "/") sign = -1;
      rest = rest.slice(1);
    } else {
      return false;
    }
  }
  return powers.size > 0 && rule.factors.every(([name, power]) => powers.get(name) === power);
}

// The outcome is "empty", "unreadable", "unit", "right", "slip", "sign", "scale", "time", "thermometer" or "wrong".
function judge(text, rule) {
  if (!text.trim()) return { outcome: "empty" };
  const [, sign, digits = "", power = "0", unit] = tidy(text).match(NUMBER) ?? [];
  const values = digits ? readings(digits).map((number) => Number(`${sign}${number}e${power}`)) : [];
  if (!values.length || !values.every(Number.isFinite)) return { outcome: "unreadable" };
  if (unit && !isSameUnit(unit, rule)) return { outcome: /^(?:[\p{L}°%]|1?\/\p{L})/u.test(unit) ? "unit" : "unreadable" };

  const within = ([low, high], value) => low <= value && value <= high;
  const slipsOf = (value) => rule.slips.flatMap((range, index) => (within(range, value) ? [index] : []));
  const isRight = (value) => within(rule.range, value);
  const isMixUp = (wanted) => (value) =>
    rule.mixUps.some(([kind, factor, offset]) => kind === wanted && isRight(value * factor + offset));
  const tests = {
    right: isRight,
    slip: (value) => slipsOf(value).length > 0,
    sign: isMixUp("sign"),
    scale: isMixUp("scale"),
    time: isMixUp("time"),
    thermometer: isMixUp("thermometer"),
    wrong: () => true,
  };
  for (const [outcome, test] of Object.entries(tests)) {
    const value = values.find(test);
    if (value !== undefined) return { outcome, value, slips: slipsOf(value), isAmbiguous: values.length > 1 };
  }
}
