// Our words and the figures, in the page's language.
const embedded = (id) => JSON.parse(document.getElementById(id).textContent);
const RUSSIAN = new Map(Object.entries(embedded("russian")));
const MARKET_NAMES = new Map([["derivatives", "Derivatives"], ["ofz", "OFZ"], ["kase", "KASE"], ["fx", "FX"]]);
const NUMBERS = new Map(["en", "ru"].map((name) => [name, new Intl.NumberFormat(name)]));

const language = () => document.documentElement.lang;

function translated(english) {
  const text = MARKET_NAMES.get(english) ?? english.replace(/^[a-z0-9_]+$/, (name) => name.replaceAll("_", " "));
  if (language() !== "ru") return text;
  // A step such as "extract 4.1" ends in a rule's number.
  return RUSSIAN.get(text) ?? text.replace(/^[a-z]+(?= \d)/, (word) => RUSSIAN.get(word) ?? word);
}

// A plain text, a sentence with values, or a list of sentences.
function say(words) {
  if (typeof words === "string") return translated(words);
  if (Array.isArray(words)) return words.map(say).join(" ");
  if (words.kind) return formatted(words.kind, words.value);
  return translated(words.template).replace(/\{(\d)\}/g, (_, place) => say(words.values[place])).trim();
}

const sentence = (template, ...values) => say({ template, values: values.map(([kind, value]) => ({ kind, value })) });

// Digits are moved as text, so a sum keeps its kopecks however large it is.
function number(value, leastDecimals) {
  const [, sign, whole, fraction = ""] = /^(-?)(\d+)(?:\.(\d+))?$/.exec(value);
  const decimals = fraction.replace(/0+$/, "").padEnd(leastDecimals, "0");
  const point = language() === "ru" ? "," : ".";
  return sign + NUMBERS.get(language()).format(BigInt(whole)) + (decimals && point + decimals);
}

const day = (iso) => (language() === "ru" ? iso.slice(0, 10).split("-").reverse().join(".") : iso.slice(0, 10));

// A moment with an offset is shown by the reader's clock; one without is the market's own time.
function moment(iso) {
  if (/[+-]\d\d:\d\d$/.test(iso)) iso = new Date(iso.replace(" ", "T")).toLocaleString("sv").slice(0, 16);
  return `${day(iso)}\u00a0${iso.slice(11, 19).replace(/^(\d\d:\d\d):00$/, "$1")}`;
}

function formatted(kind, value) {
  if (value === null) return "";
  if (kind === "amount") return number(value, 2);
  if (kind === "count") return number(value, 0);
  if (kind === "day") return day(value);
  if (kind === "moment") return moment(value);
  if (kind === "flag") return translated(String(value) === "true" ? "yes" : "no");
  return kind === "word" ? translated(value) : String(value);
}
